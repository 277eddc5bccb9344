// @module-tag slow
import { execFile } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { zipSync } from "fflate";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { missingFrom, sha256 } from "../../../src/formats/benchmarks/cache.js";
import { copyFrom, download } from "../../../src/formats/benchmarks/install.js";
import { instanceFiles } from "../../../src/formats/locate.js";
import { bestKnown, exactOptimum, lop } from "../../../src/index.js";
import { cliPath, hasPublicData, publicData, scratchFolder } from "../../support.js";

const files = { first: Buffer.from("2\n0 1\n2 0\n"), second: Buffer.from("2\n0 3\n4 0\n") };
const archive = zipSync(files);
const set = {
  name: "Toy",
  archive: { bytes: archive.length, sha256: sha256(archive) },
  files: new Map(Object.entries(files).map(([name, bytes]) => [name, sha256(bytes)])),
};

let cache: string;
beforeEach(() => {
  cache = scratchFolder();
  vi.stubEnv("SMORPH_CACHE", cache);
});
afterEach(() => {
  vi.unstubAllEnvs();
});

async function serve(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, address: `http://127.0.0.1:${server.address().port}` };
}

test("a download puts each instance in the cache", async () => {
  const { address } = await serve((request, response) => response.end(request.url === "/Toy.zip" ? archive : ""));
  await download(set, address);
  expect(readFileSync(join(cache, "Toy", "second"))).toEqual(files.second);
  expect(missingFrom(set)).toEqual([]);
});

test.for([
  [
    "cut off",
    "cut off after 40 of",
    (_, response) => {
      response
        .writeHead(200, { "content-length": archive.length })
        .write(archive.subarray(0, 40), () => response.socket.end());
    },
  ],
  ["a short sign-in page", "is a web page", (_, response) => response.end("<!doctype html>Sign in")],
  ["a long sign-in page", "is a web page", (_, response) => response.end(`\n<html>${"Sign in".repeat(999)}`)],
  ["of other bytes", "has SHA-256", (_, response) => response.end(archive.map((byte) => byte ^ 1))],
  ["answered with an error", "the server answered 404", (_, response) => response.writeHead(404).end()],
])("a download that is %s is refused, and stores nothing", async ([, message, handler]) => {
  await expect(download(set, (await serve(handler)).address)).rejects.toThrow(message);
  expect(readdirSync(cache)).toEqual([]);
});

test("a refused connection is named as such", async () => {
  const { server, address } = await serve();
  await promisify(server.close).call(server);
  await expect(download(set, address)).rejects.toThrow("the connection was refused");
});

test("a repacked archive or a folder serves as well, and only the set's own files are taken", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "mine.zip"), zipSync({ "../deep/first": files.first, "../other": files.first }));
  copyFrom([set], join(folder, "mine.zip"));
  expect(missingFrom(set)).toEqual(["second"]);
  mkdirSync(join(folder, "inner"));
  writeFileSync(join(folder, "inner", "second"), files.second);
  copyFrom([set], folder);
  expect(readdirSync(cache, { recursive: true }).sort()).toEqual(["Toy", join("Toy", "first"), join("Toy", "second")]);
});

test("a changed local file or a broken archive is refused, and stores nothing", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "first"), files.first);
  writeFileSync(join(folder, "second"), files.first);
  writeFileSync(join(folder, "cut.zip"), archive.subarray(0, 50));
  expect(() => copyFrom([set], folder)).toThrow("is not the published second");
  expect(() => copyFrom([set], join(folder, "cut.zip"))).toThrow("it is not a zip archive, or it is damaged");
  expect(() => copyFrom([set], join(folder, "absent"))).toThrow("no such file or folder");
  expect(readdirSync(cache)).toEqual([]);
});

test("a benchmark that is not in the cache is refused with the command that gets it", () => {
  expect(() => lop.read("N-be75eec_150")).toThrow("smorph data xLOLIB");
  expect(() => instanceFiles("RandB")).toThrow("smorph data RandB");
});

test("a folder stands for its files, without hidden ones, notes and tours", () => {
  const folder = scratchFolder();
  for (const name of ["b.csv", "a", ".DS_Store", "README.md", "a.opt.tour"]) writeFileSync(join(folder, name), "");
  expect(instanceFiles(folder)).toEqual([join(folder, "a"), join(folder, "b.csv")]);
});

describe.skipIf(!hasPublicData)("the published archives", () => {
  test("smorph data gets a set from a mirror, after which names work, and mends a damaged copy", async () => {
    let requests = 0;
    const { address } = await serve((request, response) => {
      requests++;
      response.end(readFileSync(publicData("lolib", "archives", request.url)));
    });
    const data = () => promisify(execFile)(process.execPath, [cliPath, "data", "io", "--from", address]);
    expect((await data()).stdout).toContain("IO: 50 of 50 instances");
    expect(lop.read("N-be75eec")).toMatchObject({ name: "N-be75eec", n: 50 });
    expect(instanceFiles("IO")).toHaveLength(50);
    await data();
    expect(requests).toBe(1);

    cpSync(join(cache, "IO", "N-be75np"), join(cache, "IO", "N-be75eec"));
    expect(() => lop.read("N-be75eec")).toThrow("is damaged in the cache");
    await data();
    expect(lop.read("N-be75eec").weights).toEqual(lop.read(publicData("lolib", "IO", "N-be75eec")).weights);
  });
});

test.skipIf(!hasPublicData)("the four EXIOBASE sets come file by file, and their names then work", async () => {
  const { address } = await serve((request, response) =>
    response.end(readFileSync(publicData("exiobase", request.url))),
  );
  const { stdout } = await promisify(execFile)(process.execPath, [
    cliPath,
    "data",
    "exiobase",
    "--from",
    address,
    "--json",
  ]);
  expect(JSON.parse(stdout).map(({ set, cached }) => `${set} ${cached}`)).toEqual([
    "isic 49",
    "rxr 28",
    "pxp 49",
    "os300 49",
  ]);
  expect((await exactOptimum(lop.read("isic_at_2022_n10"))).value).toBe(bestKnown("isic_at_2022_n10"));
});
