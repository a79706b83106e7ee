import { type JSX, render } from "preact";
import { useEffect } from "preact/hooks";
import { AddressContext, useAddress } from "./address.js";
import { useAnswer } from "./api.js";
import { Link } from "./controls.js";
import { Examples } from "./examples.js";
import { Footer } from "./footer.js";
import { Notices } from "./messages.js";
import { Results } from "./results.js";
import { titleOf } from "./search.js";
import { SearchForm } from "./search-form.js";

function App(): JSX.Element {
  const address = useAddress();
  const { state, isForm, problems } = address;
  const status = useAnswer("status", {});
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
          <Notices notices={problems} />
          {isForm ? <Examples status={status} /> : <Results />}
        </main>
        <Footer status={status.data} />
      </div>
    </AddressContext.Provider>
  );
}

render(<App />, document.body);
