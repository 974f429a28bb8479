// A reader's visit to a small live site: cells, files, Interrupt, edits, and the author's next publication.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { eventually } from "../server.js";
import { CELLS, assertLive, launch, run, scratch, shoot, writeNotebook } from "../support.js";
import { assertPivotsWork, assertSliderWorks, says } from "../widgets.js";
import { downloaded, execute, newReader, open, ready, runAll, serve, typeInto } from "./reader.js";

const dir = scratch(), at = (name) => path.join(dir, name);
const NAME = "paper/é & more.ipynb";
const FIRST = ['A = tropical.ReadMatrixFile("../data/A.csv")\nA', "A ⊗ A",
  'p = tropical.Parse("minimize x2 \\n x2 >= x1 \\n max(x1, x2 + 1) >= -1")', CELLS.pivot, CELLS.slider];
let browser, server, context, faults, page, listing;

function publish(first, other) {
  writeNotebook(at(NAME), first);
  writeNotebook(at("other.ipynb"), other);
  return run("tropical", ["run", "--html", "site", "--live", "--include", "data/big.json", "."], { cwd: dir, timeout: 0 });
}

before(async () => {
  for (const folder of ["paper", "data"]) fs.mkdirSync(at(folder));
  fs.writeFileSync(at("data/A.csv"), Buffer.from("\ufeff2,1\n3,-inf\n", "utf16le"));
  fs.writeFileSync(at("data/big.json"), "[[9007199254740993]]");
  fs.writeFileSync(at("data/private.csv"), "1");
  listing = publish(FIRST, ["1 + 1"]);
  server = await serve(at("site"));
  browser = await launch();
  ({ context, faults } = await newReader(browser, server.base, { viewport: { width: 768, height: 1024 } })); // a tablet
});

after(async () => {
  await browser?.close();
  server?.stop();
  assert.deepEqual(faults, []);
});

async function expect(code, wanted, status = "ok") {
  const got = await execute(page, code);
  assert.match(got.text, wanted);
  assert.equal(got.status, status);
  return got;
}

const cell = (k, of = page) => of.locator(".jp-Notebook .jp-Cell").nth(k);
const button = (name) => page.getByRole("button", { name, exact: true });
const sources = (of) => of.evaluate(() => jupyterapp.shell.currentWidget.model.toJSON().cells.map(({ source }) => source));
const assertValuesKept = () => expect("fmt.Println(A.At(1, 0))", /^3$/);

test("the site has only the files that are used or named, and lists them", () => {
  const published = ["data/A.csv", "data/big.json", "other.ipynb", NAME];
  assert.deepEqual(listing.split("adds others:\n")[1].split("\nwrote")[0].split("\n").map((line) => line.trim()), published);
  assert.deepEqual(fs.readdirSync(at("site/live/files"), { recursive: true }).filter((name) => name.includes(".")).sort(), published);
  for (const [file, words] of [["jupyterlite.txt", /BSD/], ["jupyterlite-libraries.json", /codemirror/], ["kernel.txt", /ixgo/]]) {
    assert.match(fs.readFileSync(at(`site/live/licences/${file}`), "utf8"), words);
  }
});

test("opened from disk, the link says how to serve the folder", async () => {
  const local = await browser.newPage();
  await local.goto(pathToFileURL(at("site/other.html")).href);
  await local.getByRole("link", { name: "Edit and run" }).click();
  await says(local.locator("body"), "tropical serve");
  await shoot(local, "live-from-disk");
  await local.close();
});

test("a page's link opens its notebook, which shows its saved outputs and then runs", async () => {
  page = await context.newPage();
  await page.goto(server.base);
  await page.getByRole("link", { name: "é & more" }).click();
  await shoot(page, "live-page");
  await page.getByRole("link", { name: "Edit and run" }).click();
  await ready(page);
  const saved = await cell(1).locator(".jp-OutputArea-output").innerText();
  assert.match(saved, /4\s+3[^,]*5\s+4/);
  await runAll(page);
  await cell(1).scrollIntoViewIfNeeded();
  assert.equal(await cell(1).locator(".jp-OutputArea-output").innerText(), saved);
  await shoot(page, "live-tablet");
  await assertPivotsWork(page.locator(".tropical-widget").nth(0));
  await assertSliderWorks(page.locator(".tropical-widget").nth(1), { live: true });
  await assertLive(page.locator(".tropical-picture:visible").last());
  await shoot(page, "live-widgets");
});

test("a reader's own loops, functions and types run, and so do the commands", async () => {
  await expect("type Job struct{ Time tropical.Number }\nfunc twice(j Job) Job { return Job{j.Time ⊗ j.Time} }\njob = Job{tropical.Int(3)}", /^$/);
  await expect("for range 3 { job = twice(job) }\nfmt.Println(job.Time)", /^24$/);
  await expect("func depth(n int) int { if n == 0 { return 0 }; return 1 + depth(n-1) }\nfmt.Println(depth(2000))", /^2000$/);
  await expect("A.Strr()", /Star[^]*\^/, "error");
  await expect('%env WHO me\n%cd ../data\n%notation paper\nfmt.Println(os.Getenv("WHO"))\ntropical.ReadMatrixFile("A.csv")', /me\n[^]*𝟘/);
  await expect("%cd ../paper\n%notation usual\n%ls", /job/);
  await expect("!ls", /no shell/, "error");
  await expect('import "net/http"\nhttp.StatusOK', /net\/http/, "error");
  await expect("var n int\n%%\n_, err := fmt.Scan(&n)\nfmt.Println(err)", /^EOF$/);
  const { updates } = await expect(`subst.Rules{"slow": func(s subst.Step) subst.Pivot { time.Sleep(50 * time.Millisecond); return subst.PaperRule(s) }}.Survey(slices.Repeat([]*tropical.Problem{p}, 40));`, /./);
  assert.ok(updates > 0, "no progress was shown");
});

test("Tab completes a name, and Shift+Tab documents it", async () => {
  await typeInto(page, cell(1), "A.Eigenvec");
  await page.keyboard.press("Tab");
  await page.locator(".jp-Completer-item").getByText("Eigenvector", { exact: true }).click();
  await says(cell(1), "A.Eigenvector");
  await typeInto(page, cell(1), "tropical.Solve");
  await page.keyboard.press("Shift+Tab");
  await says(page.locator(".jp-Tooltip"), "the exact answer");
  await shoot(page, "live-tooltip");
  await page.keyboard.press("Escape");
});

test("a failure stops Run All, and the next cell that is sent runs", async () => {
  await typeInto(page, cell(1), 'panic("stop")');
  const { cells } = await runAll(page);
  assert.deepEqual(cells.map((one) => one.outputs.map((output) => output.output_type).join()), ["display_data", "error", "", "", ""]);
  assert.doesNotMatch(await page.locator(".jp-Notebook").innerText(), /\[\*\]/);
  await assertValuesKept();
});

for (const [what, code] of Object.entries({
  computes: 'A = A ⊗ A\nfmt.Println("begun")\nfor {}', sleeps: 'fmt.Println("begun")\ntime.Sleep(time.Hour)', prints: 'for { fmt.Println("begun") }',
})) {
  test(`Interrupt ends a cell that ${what}, and values survive`, async (t) => {
    const { reply, milliseconds } = await page.evaluate(async (source) => {
      const future = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({ code: source });
      await new Promise((resolve) => { future.onIOPub = ({ content }) => content.text && setTimeout(resolve, 500); });
      const start = performance.now();
      await jupyterapp.commands.execute("kernelmenu:interrupt");
      return { reply: (await future.done).content, milliseconds: performance.now() - start };
    }, code);
    t.diagnostic(`${Math.round(milliseconds)} ms`);
    assert.equal(reply.ename, "Interrupted");
    await assertValuesKept();
  });
}

test("values survive a panic, a deadlock, endless recursion and a lack of memory", async () => {
  for (const [code, message] of [
    ["A = A ⊗ A\nv := []int{1}\nv[len(v)]", /index 1 is out of range[^]*\^/],
    ['go func() { panic("aside") }()\ntime.Sleep(time.Minute)', /aside/],
    ["<-make(chan int)", /never happen/],
    ["func again(n int) int { return again(n+1) + 1 }\nagain(0)", /without end/],
    ["all := [][]byte{}\nfor { all = append(all, make([]byte, 1<<30)) }", /more memory/],
    ["os.Exit(3)", /code 3/],
  ]) {
    await expect(code, message, "error");
    await assertValuesKept();
  }
});

const WORKBOOK = `import sys, zipfile
main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
with zipfile.ZipFile(sys.argv[1], "w", zipfile.ZIP_DEFLATED) as z:
    z.writestr("xl/workbook.xml", f'<workbook xmlns="{main}" xmlns:r="{kinds}"><sheets><sheet name="S" r:id="r1"/></sheets></workbook>')
    z.writestr("xl/_rels/workbook.xml.rels", f'<Relationships><Relationship Id="r1" Type="{kinds}/worksheet" Target="s.xml"/></Relationships>')
    z.writestr("xl/s.xml", f'<worksheet xmlns="{main}"><sheetData><row r="1"><c r="A1"><v>41</v></c><c r="B1"><v>43</v></c></row></sheetData></worksheet>')`;

test("the site's files and uploaded ones are read byte for byte", async () => {
  await expect('fmt.Println(tropical.ReadMatrixFile("../data/big.json").At(0, 0))', /^9007199254740993$/);
  await expect('tropical.ReadMatrixFile("../data/private.csv")', /no such file|there is no file/i, "error");
  const own = scratch();
  fs.writeFileSync(path.join(own, "mine.csv"), Buffer.from("é,b\n7,8\n", "latin1"));
  run("python3", ["-c", WORKBOOK, path.join(own, "mine.xlsx")]);
  const [files] = await Promise.all([context.waitForEvent("page"), button("Files").click()]);
  await files.getByText("é & more.ipynb").waitFor();
  const [chooser] = await Promise.all([files.waitForEvent("filechooser"), files.getByRole("button", { name: "Upload" }).click()]);
  await chooser.setFiles(["mine.csv", "mine.xlsx"].map((name) => path.join(own, name)));
  for (const name of ["mine.csv", "mine.xlsx"]) await files.getByText(name).waitFor();
  await shoot(files, "live-files");
  await files.close();
  await expect('fmt.Printf("%x", os.ReadFile("mine.csv"))', /^e92c620a372c380a$/);
  await expect('tropical.ReadMatrixFile("mine.xlsx")', /41\s+43/);
});

test("Save gives a file that can be downloaded, and leaves no other", async () => {
  await expect('plots.HeatMap(A).Save("100%.pdf")', /^$/);
  const pdf = await downloaded(page, page.locator(".Toastify").getByRole("button", { name: "Download" }));
  assert.match(run("pdftotext", [pdf, "-"]), /3/);
  await expect('f := os.Create("log.txt")\nfmt.Fprint(f, "⊕ never closed");', /./);
  await expect('%%writefile -a log.txt\n.', /appended/);
  await expect('fmt.Print(string(os.ReadFile("log.txt")), filepath.Glob("*"))',
    /^⊕ never closed.\n\[100%.pdf log.txt mine.csv mine.xlsx é & more.ipynb\]$/);
  await expect('plots.HeatMap(A).Save("missing/a.svg")', /missing/, "error");
  await expect('plots.HeatMap(A).Save("../../a.svg")', /cannot|read-only/i, "error");
});

test("edits survive a reload, and the downloaded notebook runs in the installed kernel", async () => {
  await typeInto(page, cell(1), "A ⊕ A ⊗ A // mine");
  await eventually("the edit is stored", () => page.evaluate(() => !jupyterapp.shell.currentWidget.model.dirty));
  await page.reload();
  await ready(page);
  assert.equal((await sources(page))[1], "A ⊕ A ⊗ A // mine");
  await runAll(page);
  fs.copyFileSync(await downloaded(page, page.locator(".jp-NotebookPanel-toolbar").getByRole("button", { name: "Download" })), at("paper/mine.ipynb"));
  assert.match(run("tropical", ["run", "--check", "paper/mine.ipynb"], { cwd: dir }), /^ok/);
  fs.rmSync(at("paper/mine.ipynb"));
});

test("a new publication replaces a notebook that was only run, and no edit", async () => {
  const other = await open(context, server.base, "other.ipynb");
  await runAll(other);
  await other.evaluate(() => jupyterapp.shell.currentWidget.context.save());
  const second = FIRST.with(1, "A ⊗ A ⊗ A");
  assert.equal(publish(second, ["2 + 2"]).split("adds others")[1], listing.split("adds others")[1]); // The site is no source.
  await other.reload();
  await says(cell(0, await ready(other)), "2 + 2");
  await other.close();

  await page.reload();
  await says((await ready(page)).locator("body"), "The author has published a new version");
  assert.equal((await sources(page))[1], "A ⊕ A ⊗ A // mine");
  await shoot(page, "live-new-version");
  await page.locator(".jp-NotebookPanel-toolbar").getByRole("button", { name: "Author's version" }).click();
  await shoot(page, "live-go-back");
  await expect("mine = 1", /^$/);
  await page.evaluate(() => {
    jupyterapp.shell.currentWidget.sessionContext.statusChanged.connect((_, status) => { window.restarted ||= status === "restarting"; });
  });
  await button("Go back").click();
  await says(cell(1), "A ⊗ A ⊗ A");
  assert.deepEqual(await sources(page), second);
  await page.waitForFunction(() => window.restarted);
  await ready(page);
  await expect("%ls", /^Nothing/);
  await expect('fmt.Print(string(os.ReadFile("é & more (copy).ipynb")))', /\/\/ mine/);
});
