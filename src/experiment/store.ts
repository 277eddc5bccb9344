import { existsSync, linkSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { ColumnTable } from "arquero";
import { isRecord, SmorphError } from "../core/errors.js";
import type { Notices } from "../core/notices.js";
import { notice, withoutRepeats } from "../core/notices.js";
import { draftIn } from "../platform/drafts.js";
import { fileError, packagePath, writeWhole } from "../platform/files.js";
import { toCsv } from "../tables/csv.js";
import type { Families } from "./instances.js";
import { Journal, storing } from "./journal.js";
import { type Plan, planDifference, planId } from "./plan.js";
import { type Result, Results } from "./results.js";

/** A plan is written in the lowest format that holds it, so that older versions can share the folder. */
const FORMATS = { plain: 1, withStudy: 2, withOwnAlgorithmOrScaledBudget: 3 };
const FAMILIES = "families.json";
const MANIFEST = "experiment.json";
const TABLE = "runs.csv";

interface Manifest {
  format: number;
  /** The package version that began the experiment. */
  version: string;
  /** Marks this plan's lines in the journal. */
  id: string;
  plan: Plan;
}

/** Results that live in a folder, which any number of processes may share. docs/experiments.md gives the format. */
export class Store extends Results {
  private readonly journal: Journal;
  private readonly notices: Notices;
  private unsaved = false;
  private saveDue = 0;

  /** Opens a folder. Given a plan, it begins that experiment there, or checks that the folder holds it. */
  constructor(
    private readonly folder: string,
    plan?: Plan,
    notices: Notices = {},
  ) {
    if (plan) begin(folder, plan);
    const manifest = readManifest(folder);
    super(manifest.plan);
    this.notices = withoutRepeats(notices);
    if (plan) this.expect(plan);
    this.families = readFamilies(join(folder, FAMILIES), this.notices);
    this.journal = new Journal(join(folder, "journal"), manifest.id);
    this.refresh();
  }

  expect(plan: Plan): void {
    const difference = planDifference(this.plan, plan);
    if (difference)
      throw new SmorphError(`${this.folder} holds a different experiment: ${difference}. Use another folder`);
  }

  override add(result: Result): void {
    this.journal.append(result);
    super.add(result);
    this.unsaved = true;
  }

  override setFamilies(families: Families): void {
    const isKnown = [...families].every(([instance, family]) => this.families.get(instance) === family);
    if (families.size === 0 || (isKnown && families.size === this.families.size)) return;
    const path = join(this.folder, FAMILIES);
    storing(path, () => writeWhole(path, `${JSON.stringify(Object.fromEntries(families), null, 2)}\n`));
    super.setFamilies(families);
  }

  override checkpoint(): void {
    if (this.unsaved && performance.now() >= this.saveDue) this.save();
  }

  override close(): void {
    this.journal.close();
    this.save();
    // A process that ended meanwhile may have written a fuller table, which ours has just replaced.
    for (let tries = 0; tries < 3 && this.refresh(); tries++) this.save();
  }

  /** Takes in what other processes have stored, and tells whether there was any. */
  private refresh(): boolean {
    const { size } = this;
    for (const result of this.journal.readNew()) super.add(result);
    return this.size > size;
  }

  private save(): void {
    const began = performance.now();
    this.journal.sync();
    this.refresh();
    this.writeView(TABLE, this.runs());
    if (this.plan.study) this.writeView("measures.csv", this.measures());
    this.unsaved = false;
    // However long the table grows, rewriting it takes a small share of the time.
    this.saveDue = performance.now() + Math.max(250, 100 * (performance.now() - began));
  }

  /**
   * Writes a CSV file. The journal holds the same data, so a failure, as when a spreadsheet locks the file, is only a
   * notice.
   */
  private writeView(name: string, table: ColumnTable): void {
    const text = toCsv(table);
    try {
      writeWhole(join(this.folder, name), text);
    } catch (error) {
      notice(
        this.notices,
        `${(error as Error).message}. It is out of date, but every run is kept; close it if it is open, and --merge writes it anew`,
      );
    }
  }
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
}

function formatOf({ algorithms, study }: Plan): number {
  if (algorithms.some(({ options, limits }) => limits || options.run !== undefined))
    return FORMATS.withOwnAlgorithmOrScaledBudget;
  return study ? FORMATS.withStudy : FORMATS.plain;
}

/** The runs do not depend on this file, so a damaged one costs only a notice. */
function readFamilies(path: string, notices: Notices): Families {
  if (!existsSync(path)) return new Map();
  try {
    const families = JSON.parse(readFileSync(path, "utf8"));
    if (isRecord(families) && Object.values(families).every((family) => typeof family === "string"))
      return new Map(Object.entries(families as Record<string, string>));
  } catch {}
  notice(notices, `${path} does not give a family for each instance's name, and is ignored`);
  return new Map();
}

function begin(folder: string, plan: Plan): void {
  const path = join(folder, MANIFEST);
  // Looked for first, since a process that begins at the same moment writes them after the manifest.
  const stray = [TABLE, "journal"].find((name) => existsSync(join(folder, name)));
  if (existsSync(path)) return;
  if (stray) throw new SmorphError(`${folder} holds ${stray} but no ${MANIFEST}. Use another folder`);
  const manifest: Manifest = {
    format: formatOf(plan),
    version: packageVersion(),
    id: planId(plan),
    plan,
  };
  const draft = draftIn(folder);
  writeWhole(draft, `${JSON.stringify(manifest, null, 2)}\n`);
  try {
    // Unlike a rename, a link never replaces a file: of two processes that begin at once, one wins.
    linkSync(draft, path);
  } catch {
    if (!existsSync(path)) renameSync(draft, path); // A file system without links.
  } finally {
    rmSync(draft, { force: true });
  }
}

function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST);
  let manifest: Partial<Manifest> | null;
  try {
    manifest = JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw fileError("read", path, error);
  }
  const { format, id, plan } = manifest ?? {};
  if (format !== undefined && !Object.values(FORMATS).includes(format)) {
    throw new SmorphError(
      `${path} has format ${format}, but this smorph reads formats up to ${Math.max(...Object.values(FORMATS))}. Update smorph`,
    );
  }
  if (!format || !id || !Array.isArray(plan?.instances) || !Array.isArray(plan.algorithms)) {
    throw new SmorphError(`${path} does not describe an experiment`);
  }
  return manifest as Manifest;
}
