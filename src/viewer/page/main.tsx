import { type JSX, render } from "preact";
import { useEffect } from "preact/hooks";
import { Link } from "./controls.js";
import { Footer } from "./footer.js";
import { Examples } from "./form/examples.js";
import { SearchForm } from "./form/search-form.js";
import { Notices } from "./messages.js";
import { Pathway } from "./relations/pathway.js";
import { PathwayFileContext, PathwayInvitation, usePathwayFile } from "./relations/pathway-file.js";
import { Results } from "./results/results.js";
import { AddressContext, useAddress } from "./state/address.js";
import { useAnswer } from "./state/api.js";
import { titleOf } from "./state/search.js";

function App(): JSX.Element {
  const address = useAddress();
  const { state, isForm, problems } = address;
  const status = useAnswer("status", {});
  const pathwayFile = usePathwayFile(state, address.go);
  const title = isForm ? "" : titleOf(state);
  useEffect(() => {
    document.title = title ? `${title} · PathBinder` : "PathBinder";
  }, [title]);

  const brand = (
    <>
      <img src="icon.svg" alt="" width="32" height="32" />
      PathBinder
    </>
  );
  return (
    <AddressContext.Provider value={address}>
      <div class={isForm ? "page is-form" : "page"}>
        <header>
          <div class="wide">
            {isForm ? (
              <div class="welcome">
                <h1 class="brand">{brand}</h1>
                <p>Find the sentences in MEDLINE that say how two molecules interact.</p>
              </div>
            ) : (
              <Link class="brand" to="start">
                {brand}
              </Link>
            )}
            <SearchForm key="form" />
          </div>
        </header>
        <main class="wide">
          <Notices notices={[...problems, ...pathwayFile.problems]} />
          <PathwayFileContext.Provider value={pathwayFile}>
            {isForm ? <Examples status={status} /> : state.view === "evidence" ? <Pathway /> : <Results />}
            {isForm && Boolean(status.data?.sentences) && <PathwayInvitation />}
          </PathwayFileContext.Provider>
        </main>
        {pathwayFile.isOver && <p class="drop-here">Drop a pathway file to check it</p>}
        <Footer status={status.data} />
      </div>
    </AddressContext.Provider>
  );
}

render(<App />, document.body);
