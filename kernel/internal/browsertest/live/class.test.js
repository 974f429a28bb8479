// A student does the shipped assignment in a live site, and nbgrader marks the notebook that they download.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { launch, run, scratch, shoot } from "../support.js";
import { downloaded, execute, newReader, open, runAll, serve, typeInto } from "./reader.js";

test("an assignment that is done in the browser gets its marks", async (t) => {
  const cwd = scratch(), read = (name) => fs.readFileSync(path.resolve(cwd, name), "utf8");
  fs.cpSync(path.resolve(import.meta.dirname, "../../../../notebooks/class/marking"), cwd, { recursive: true });
  run("nbgrader", ["generate_assignment", "homework"], { cwd });
  const handout = JSON.parse(read("release/homework/homework.ipynb"));
  run("tropical", ["run", "--html", "site", "--live", "release"], { cwd, timeout: 0 });
  assert.doesNotMatch(read("site/live/files/homework.ipynb"), /Require|BEGIN/);

  const server = await serve(path.join(cwd, "site")), browser = await launch();
  t.after(() => browser.close().then(server.stop));
  const { context, faults } = await newReader(browser, server.base), page = await open(context, server.base, "homework.ipynb");
  async function answer(id, text) {
    await page.evaluate((index) => jupyterapp.shell.currentWidget.content.activeCellIndex = index, handout.cells.findIndex((cell) => cell.id === id));
    await typeInto(page, page.locator(".jp-Cell.jp-mod-active"), text);
  }
  await answer("student", 'student = "1001"');
  await runAll(page);
  // The student's problems must be those that the installed kernel draws for marking.
  await answer("answer3", `answer3 = "${(await execute(page, "fmt.Print(A.Eigenvalue())")).text}"`);
  await answer("answer6", `answer6 = "${(await execute(page, "fmt.Print(tropical.Solve(p).X)")).text}"`);
  await runAll(page);
  await shoot(page, "live-homework");
  const file = await downloaded(page, page.getByRole("button", { name: "Download" }));
  const marks = ({ cells }) => cells.map(({ id, metadata }) => [id, metadata.nbgrader]);
  assert.deepEqual(marks(JSON.parse(read(file))), marks(handout));

  fs.cpSync(file, path.join(cwd, "submitted/1001/homework/homework.ipynb"));
  run("nbgrader", ["autograde", "homework"], { cwd });
  run("nbgrader", ["export"], { cwd });
  const [names, values] = read("grades.csv").split("\n").map((line) => line.split(","));
  assert.equal(values[names.indexOf("score")], "4.0");
  assert.deepEqual(faults, []);
});
