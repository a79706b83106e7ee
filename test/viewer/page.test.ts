import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { viewerLink } from "../../src/index.js";
import { MOST_NAMES } from "../../src/viewer/parameters.js";
import { jsonLines } from "../support/cli.js";
import { pmids, repositoryOf } from "../support/repository.js";
import { BROWSER, launch, watchForFaults } from "./browser.js";
import { exampleRepository, MARKUP, MARKUP_NAME, startViewer } from "./fixture.js";

describe.skipIf(!BROWSER)("the page, in Chromium", () => {
  let browser: Browser;
  let page: Page;
  let db: string;
  let url: string;
  const faults = [];

  beforeAll(async () => {
    [browser, { db }] = await Promise.all([launch(), exampleRepository()]);
    ({ url } = await startViewer(db));
    page = await browser.newPage();
    watchForFaults(page, faults);
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(() => browser.close());

  const PAIR = { first: "PKC", second: "ACC", sort: "pmid" };
  const open = (options) => page.goto(viewerLink(url, options));
  const soon = (read) => expect.poll(read, { timeout: 30_000 });
  const button = (name, within = page) => within.getByRole("button", { name, exact: typeof name === "string" });
  const link = (name) => page.getByRole("link", { name, exact: typeof name === "string" });
  const box = (name) => page.getByRole("combobox", { name });
  const tick = (name) => page.getByRole("checkbox", { name }).first().click();
  const texts = (selector) => page.locator(selector).allTextContents();
  const see = (text) => page.getByText(text).first().waitFor();
  // The whole heading: "4 sentences" is also a part of the footer's "54 sentences".
  const seeTotal = (name) => page.getByRole("heading", { name, exact: true }).waitFor();
  const shown = async () => (await texts("ol[aria-label=Sentences] .source a")).map((text) => Number(text.slice(5)));
  const parameter = (name) => new URL(page.url()).searchParams.getAll(name);
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const downloaded = async (control) => {
    const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
    return readFileSync(await download.path(), "utf8");
  };
  const load = (list, content) =>
    list
      .locator("input[type=file]")
      .setInputFiles({ name: "list.txt", mimeType: "text/plain", buffer: Buffer.from(content) });

  test("the first screen credits NLM, and an example leads to pages of sentences and back", async () => {
    await open();
    await see(/from 51 citations, current as of \d/);
    await see("National Library of Medicine");
    await link("hexokinase and glucose").click();
    await see("1–20 of 45");
    await page.getByLabel("By PMID").click();
    await link("Next").click();
    await link("Next").click();
    await soon(shown).toEqual([140, 141, 142, 143, 144]);
    await page.goBack();
    await see("21–40 of 45");
    expect(await page.title()).toBe("hexokinase and glucose · PathBinder");
    await page.evaluate(() => history.go(-3));
    await see("Try an example");
  });

  test("a search by keyboard alone", async () => {
    await open();
    await box("First entity").focus();
    await page.keyboard.type("kinase c");
    await page.getByRole("option", { name: "protein kinase C" }).waitFor();
    await keys("ArrowDown", "Enter", "Tab", "A", "C", "C", "Enter");
    await seeTotal("4 sentences");
    expect([parameter("first"), parameter("second")]).toEqual([["P:2|protein kinase C"], ["ACC"]]);

    await keys("Tab", "Tab", "Enter");
    await page.getByRole("checkbox", { name: "activation" }).focus();
    await keys("Space", "Escape");
    await soon(shown).toEqual([3]);
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe("Verbsactivation");
  });

  test("a sentence shows its source and cautions, and its marks differ without colour", async () => {
    await open(PAIR);
    await soon(shown).toEqual([1, 2, 3, 4]);
    expect(await link("PMID 1").getAttribute("href")).toBe("https://pubmed.ncbi.nlm.nih.gov/1/");
    const sources = await texts(".source");
    expect(sources.slice(0, 3).map((text) => text.split("evidence")[0])).toEqual([
      "PMID 12001J Made Up",
      "negatedPMID 22005J Made Up",
      "retractedPMID 32005J Made Up",
    ]);
    const marks = await page.locator(".hits li:first-child mark").evaluateAll((all) =>
      all.map((mark) => {
        const { fontStyle, textDecorationLine, textDecorationStyle } = getComputedStyle(mark);
        return [mark.textContent, `${fontStyle} ${textDecorationLine} ${textDecorationStyle}`];
      }),
    );
    expect(marks.map(([text]) => text)).toEqual(["PKC", "inhibits", "ACC", "chloroplast"]);
    expect(new Set(marks.map(([, look]) => look)).size).toBe(4);
    expect(await texts(".synonyms p")).toEqual(["PKC ", "ACC "]);

    await page.getByLabel("Best evidence").click();
    await soon(async () => (await shown()).join()).toMatch(/^[13],[13],/);
    expect(pmids(jsonLines(await downloaded(link("Download as JSON Lines"))))).toEqual(await shown());
    expect(await downloaded(link("Download as CSV"))).toMatch(/^\ufeffpmid,ordinal,year,text/);
  });

  test("the verb and location trees, their off switches, and term or filter", async () => {
    await open(PAIR);
    await button("Verbs").click();
    await tick("inhibition");
    await soon(shown).toEqual([1, 2]);
    await button("Inside inhibition").click();
    await tick("block");
    expect(parameter("verb")).toEqual(["inhibit|inhibit"]);
    await page.getByRole("switch").click();
    await soon(shown).toEqual([1, 2, 3, 4]);
    expect([parameter("verb"), parameter("off")]).toEqual([["inhibit|inhibit"], ["verb"]]);

    await button("Locations").click();
    await page.getByLabel("Find locations").fill("mitochondrial");
    await tick("mitochondrion");
    await soon(shown).toEqual([3]);
    await page.getByLabel("Anywhere in the citation").click();
    await soon(shown).toEqual([2, 3]);
    await see("2 citations pass");
    await page.reload();
    await soon(shown).toEqual([2, 3]);
    await button(/^Locations/).click();
    await page.getByRole("switch").click();
    await soon(shown).toEqual([1, 2, 3, 4]);
  });

  test("species from the tree, from a search and from a file", async () => {
    await open(PAIR);
    await button("Species").click();
    await see("51 citations pass");
    await tick("Mammalia");
    await see("2 citations pass");
    await soon(shown).toEqual([2, 3]);
    await page.getByLabel("All taxa").click();
    await box("Species or other taxon").fill("rice");
    await page.getByRole("option", { name: "Oryza sativa" }).click();
    await soon(shown).toEqual([1, 2, 3]);
    expect(await downloaded(button("Save"))).toBe("NCBITaxon:40674|Mammalia\nNCBITaxon:4530|Oryza sativa\n");
    await button("Clear").click();
    await load(page, "9606|human\n");
    await soon(shown).toEqual([2]);
    await page.getByLabel("None").click();
    await soon(shown).toEqual([1, 2, 3, 4]);
  });

  test("a bar of the chart narrows the years", async () => {
    await open(PAIR);
    await button("2005: 2 sentences").click();
    await soon(shown).toEqual([2, 3]);
    await button("2010: 1 sentence").click({ modifiers: ["Shift"] });
    await soon(shown).toEqual([2, 3, 4]);
    await button(/^Papers/).click();
    await tick("Leave out retracted papers");
    await button("All years").click();
    await soon(shown).toEqual([1, 2, 4]);
  });

  test("lists are searched, loaded, sorted, copied, saved, replaced and cleared", async () => {
    await open();
    await button("Lists").click();
    const [first, second] = ["First list", "Second list"].map((name) => page.getByRole("region", { name }));
    const names = (list) => soon(() => list.locator("li > span").allTextContents());
    await load(first, Buffer.from("\ufeffP:1|hexokinase\r\nC:1|ATP\r\n", "utf16le"));
    await box("First entity").fill("erk");
    await page.getByRole("option", { name: "Take all 2 matches" }).click();
    await names(first).toEqual(["hexokinase", "ATP", "ERK1", "ERK2"]);
    await button("Remove ERK2", first).click();
    await button("Sort", first).click();
    await button("Copy to second").click();
    expect(await downloaded(button("Save", second))).toBe("C:1|ATP\nP:6|ERK1\nP:1|hexokinase\n");

    await page.getByLabel("Replace the list").click();
    for (const option of ["Exact names", "Case-sensitive"]) {
      await tick(option);
      await box("First entity").fill("erk");
      await see("No name matches");
      await box("First entity").fill("");
      await tick(option);
    }
    await box("First entity").fill("dextrose");
    await page.getByRole("option", { name: "glucose" }).click();
    await names(first).toEqual(["glucose"]);
    await load(first, "PK\x03\x04\0\0 a workbook");
    await see("list.txt is not text");
    await button("Search").click();
    await seeTotal("45 sentences");
    await button("Lists").click();
    await button("Clear", second).click();
    await seeTotal("1 partner");
  });

  test("a pasted column is a list, and a list that can't be taken says why and changes nothing", async () => {
    await open();
    const paste = (text) =>
      box("First entity").evaluate((input, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text", text);
        input.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
      }, text);
    await paste("ATP\nglucose\n");
    await soon(() => texts(".chip")).toEqual(["ATP", "glucose"]);
    await paste("id,name\nC:9,citrate,stray\n");
    await see("The pasted list, line 2");
    await paste(Array.from({ length: MOST_NAMES - 1 }, (_, i) => `n${i}`).join("\n"));
    await see(/The search stays as it was.*at most 20000/);
    expect(parameter("first")).toEqual(["|ATP", "|glucose"]);
  });

  test("partners lead to their sentences from the list and from the picture", async () => {
    await open({ first: "PKC" });
    await soon(() => texts(".partner b")).toEqual(["acetyl-CoA carboxylase", "citrate"]);
    await page.locator(".partner").first().click();
    await seeTotal("4 sentences");
    await page.goBack();
    const { x, y, width, height } = await link("PKC and citrate").boundingBox();
    await page.mouse.click(x + width / 3, y + height / 2);
    await see("Citrate binds PKC.");
    await soon(shown).toEqual([5]);

    await open({ first: ["twinase", "ATP"], view: "network" });
    await see("has 2 meanings");
    await link(/ and ATP: 2 sentences/).focus();
    await keys("Enter");
    await soon(shown).toEqual([6, 6]);
    await link("Only this: betazyme").click();
    await soon(shown).toEqual([6]);
  });

  test.each([
    ["sentences", ["“twinase” has 2 meanings", "“twin body” has 2 meanings"], []],
    ["partners", ["“twinase” has 2 meanings"], [expect.stringContaining('"twin body" is ambiguous')]],
  ])("beside the %s, each ambiguous name is told of once", async (view, headings, notices) => {
    await open({ first: "twinase", inLocations: "twin body", view });
    await soon(() => texts(".synonyms h3")).toEqual(headings);
    expect(await texts(".notice")).toEqual(notices);
  });

  test("another application can fill the form in, and a list of thousands fits in the link", async () => {
    await open({ first: { id: "P:2" }, second: "P:3", view: "form" });
    await soon(() => texts(".chip")).toEqual(["protein kinase C", "acetyl-CoA carboxylase"]);
    expect(await shown()).toEqual([]);
    await button("Search").click();
    await seeTotal("4 sentences");

    const retired = Array.from({ length: 3000 }, (_, i) => ({ id: `OLD:${i}`, name: `retired name ${i}` }));
    await open({ ...PAIR, first: ["PKC", ...retired] });
    await soon(shown).toEqual([1, 2, 3, 4]);
    await see("Not in the dictionary");
    expect(jsonLines(await downloaded(button("Download as JSON Lines")))).toHaveLength(4);
  });

  test("markup in a sentence, a journal, a name or the address stays text", async () => {
    for (const [options, text] of [
      [PAIR, `5 µM ${MARKUP}`],
      [{ first: "citrate" }, MARKUP_NAME],
      [{ first: MARKUP }, `no entity “${MARKUP}”`],
    ]) {
      await open(options);
      await see(text);
      expect(await page.locator("img[src=x]").count()).toBe(0);
      expect(await page.evaluate(() => window.hacked)).toBeUndefined();
    }
  });

  test("empty and failed searches offer a way on", async () => {
    await open({ ...PAIR, second: "glucsoe", verbs: "bind" });
    await link("glucose").click();
    await see("No sentence names both");
    await link("Search without filters").click();
    await link("Partners of glucose").click();
    await seeTotal("1 partner");

    await page.goto(`${url}?first=PKC&second=ACC&offset=40&from-year=soon&utm_source=mail`);
    await see('"from-year" is "soon"');
    await link("Go to the first page").click();
    await seeTotal("4 sentences");

    await page.goto((await startViewer((await repositoryOf([])).db)).url);
    await see("This repository has no sentences yet");
    await see('pathbinder fetch "trehalose AND drought" --preset arabidopsis');
  });

  test("when the server has gone the page says so, and goes on when it is back", async () => {
    const viewer = await startViewer(db);
    await page.goto(viewerLink(viewer.url, PAIR));
    await seeTotal("4 sentences");
    await viewer.close();
    await page.getByLabel("Best evidence").click();
    await see("The server does not answer");
    await startViewer(db, { port: Number(new URL(viewer.url).port) });
    await button("Try again").click();
    await seeTotal("4 sentences");
  });

  test("the first page does not wait for the count, and a sample is named", async () => {
    await page.route(/api\/(count|years)/, () => {});
    await page.route(/api\/query/, (route) => route.continue({ url: `${route.request().url()}&sample=10` }));
    await open({ first: "hexokinase", second: "glucose" });
    await see("from a sample of 10 of 45 sentences");
    expect(await shown()).toHaveLength(10);
    await page.unrouteAll({ behavior: "ignoreErrors" });
  });

  test("nothing is wider than a phone, in the dark", async () => {
    await page.setViewportSize({ width: 340, height: 700 });
    await page.emulateMedia({ colorScheme: "dark" });
    const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
    for (const [options, text] of [
      [{}, "Try an example"],
      [{ first: ["PKC", "ACC"] }, "A thicker line"],
      [PAIR, /^4 sentences$/],
    ]) {
      await open(options);
      await see(text);
      expect(await overflow()).toBeLessThanOrEqual(0);
    }
    for (const panel of ["Verbs", "Locations", "Species", "Papers", "Lists"]) {
      await button(panel).click();
      expect(await overflow()).toBeLessThanOrEqual(0);
    }
    const background = await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    expect(Math.max(...background.match(/\d+/g))).toBeLessThan(50);
  });
});
