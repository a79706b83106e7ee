import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { viewerLink } from "../../src/index.js";
import { pathwayRepository } from "../search/relations/fixture.js";
import { BROWSER, launch, watchForFaults } from "./browser.js";
import { startViewer } from "./fixture.js";

describe.skipIf(!BROWSER)("relations on the page, in Chromium", () => {
  let browser: Browser;
  let page: Page;
  let url: string;
  const faults = [];

  beforeAll(async () => {
    ({ url } = await startViewer((await pathwayRepository()).db));
    browser = await launch();
    page = await browser.newPage();
    watchForFaults(page, faults);
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(() => browser.close());

  const open = (options) => page.goto(viewerLink(url, options));
  const link = (name) => page.getByRole("link", { name, exact: typeof name === "string" });
  const textsOf = (selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 30_000 });
  const cited = () => textsOf("ol[aria-label=Sentences] .source a");
  const drop = async (text) => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "mine.sif"));
      return transfer;
    }, text);
    await page.dispatchEvent("main", "drop", { dataTransfer });
  };

  test("a pair opens with what the literature says, and each count leads to its sentences", async () => {
    await open({ first: "ACC", second: "PKC", sort: "pmid" });
    await link("PKC decreases ACC: 3 papers").click();
    await cited().toEqual(["PMID 1", "PMID 1", "PMID 2", "PMID 3"]);
    await link("denied in 1").click();
    await cited().toEqual(["PMID 5"]);
    await page.reload();
    await textsOf(".summary [aria-current=page]").toEqual(["denied in 1"]);
    await link("Show all sentences").click();
    await cited().toHaveLength(8);
  });

  test("partners part into upstream and downstream, in the list and in the picture", async () => {
    await open({ first: "PKC" });
    const xOf = async (name) => (await page.locator(".graph").getByRole("link", { name, exact: true }).boundingBox()).x;
    expect(await xOf("citrate")).toBeLessThan(await xOf("acetyl-CoA carboxylase"));
    await textsOf(".graph .edge.decreases title").toEqual([expect.stringContaining("in 3 papers, increases in 1")]);
    await page.getByRole("radio", { name: "Upstream" }).click();
    await textsOf(".partner b").toEqual(["citrate"]);
    await page.getByRole("radio", { name: "Downstream" }).click();
    await textsOf(".partner b").toEqual(["acetyl-CoA carboxylase"]);
  });

  test("a vertex is dragged without being followed, and the keys zoom and reset", async () => {
    await open({ first: ["PKC", "ACC", "citrate"], view: "network" });
    const shape = link("Partners of citrate").locator(".shape");
    const before = await shape.boundingBox();
    const address = page.url();
    await shape.hover();
    await page.mouse.down();
    await page.mouse.move(before.x + 90, before.y, { steps: 3 });
    await page.mouse.up();
    await expect.poll(async () => (await shape.boundingBox()).x).toBeGreaterThan(before.x + 60);
    expect(page.url()).toBe(address);
    await page.locator(".graph > svg").press("+");
    await expect.poll(async () => (await shape.boundingBox()).width).toBeGreaterThan(1.3 * before.width);
    await page.keyboard.press("0");
    await expect.poll(async () => (await shape.boundingBox()).x).toBeCloseTo(before.x, 0);
  });

  test("two molecules that no sentence joins lead to their chains, and a step to its sentences", async () => {
    await open({ first: "citrate", second: "hexokinase" });
    await link("Look for chains between them").click();
    await textsOf(".chains .tag").toEqual(["in all: increases"]);
    await page
      .locator(".graph")
      .getByRole("link", { name: /decreases hexokinase: 2 papers/ })
      .press("Enter");
    await cited().toEqual(expect.arrayContaining(["PMID 9", "PMID 10"]));
  });

  test("a dropped pathway is coloured by verdict, and gives its report", async () => {
    await open();
    await page.getByRole("button", { name: "Choose a pathway…" }).waitFor();
    await drop("PKC\n");
    await page.getByText("mine.sif, line 1: no relation").waitFor();
    await drop("citrate -> PKC\nPKC -| ACC\nhexokinase -> <b>x</b>\nPKC -> PKC\n");
    await textsOf(".tag.verdict").toEqual(["supported", "disputed", "unknown-name", "none"]);
    await textsOf(".graph .edge.disputed title").toEqual([expect.stringContaining("3 papers for, 2 papers against")]);
    await textsOf(".graph text").toContain("<b>x</b>");
    await page.getByLabel("Suggest missing edges").click();
    await page.getByRole("button", { name: "1 suggested" }).click();
    await textsOf(".edge-title a").toEqual(["ACC decreases hexokinase"]);
    const [download] = await Promise.all([page.waitForEvent("download"), link(/Report/).click()]);
    expect(readFileSync(await download.path(), "utf8")).toContain("Suggested edges");
    await page.locator(".edge-title a").click();
    await cited().toHaveLength(2);
    await page.goBack();
    await textsOf("h1").toEqual(["A pathway of 4 edges"]);
  });
});
