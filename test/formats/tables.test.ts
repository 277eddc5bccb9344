import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SmorphError } from "../../src/core/errors.js";
import { exactOptimum, lop, qubo, tsp } from "../../src/index.js";
import { packagePath } from "../../src/platform/files.js";
import { scratchFolder, smorph } from "../support.js";
import { adviceIn, arcsOf, fileReader, optionsOf, refusalOf } from "./reading.js";

const fixture = (name) => packagePath("test", "fixtures", "inputs", "tables", name);
const contentOf = (name) => readFileSync(fixture(name), "utf8");
const examples = Object.entries(JSON.parse(contentOf("expected.json")));
const optimumOf = async (instance) => (await exactOptimum(instance)).value;

describe("the examples", () => {
  test.for(examples.filter(([, { flags }]) => flags))("%s gives its value with its flags", async ([name, example]) => {
    expect(await optimumOf(fileReader()(contentOf(name), optionsOf(example.flags)))).toBe(example.value);
  });

  test.for(examples.filter(([, { flags }]) => flags?.length > 0))(
    "%s gives its value with no flags, or with the first advice in its refusal",
    async ([name, { value }]) => {
      const read = (options) => fileReader()(contentOf(name), options);
      const refusal = refusalOf(read);
      expect(await optimumOf(read(refusal ? adviceIn(refusal)[0] : {}))).toBe(value);
    },
  );

  const lines = (text, from, to) => text.trim().split("\n").slice(from, to);
  // The format, and the file as its refusal says to save it.
  test.for([
    ["pajek.net", "Pajek", (text) => text.split("*Arcs\n")[1]],
    ["dimacs.gr", "DIMACS", (text) => lines(text, 1).join("\n").replace(/^a /gm, "")],
    ["or-library.txt", "OR-Library", (text) => lines(text, 1, 6).join("\n")],
    ["qbsolv.qubo", "qbsolv", () => "-1 0 5\n0 0 0\n0 0 -2"],
  ])("%s is refused as %s, with advice that gives its value", async ([name, format, saved]) => {
    const read = fileReader();
    const refusal = refusalOf(() => read(contentOf(name)));
    expect(refusal).toContain(format);
    const options = optionsOf(refusal.split(" and pass ")[1].split(" "));
    expect(await optimumOf(read(saved(contentOf(name)), options))).toBe(Object.fromEntries(examples)[name].value);
  });
});

const table = (text) => text.replaceAll(" / ", "\n");

// What it is, its rows, and its weights off the diagonal.
test.for([
  ["snake case with an unplayed game", "home_team,away_team,home_score,away_score / A,B,0,1 / A,TBD,NA,NA", "B>A 1"],
  ["numbered teams", "team1,team2,elo1,elo2,proj_score1,proj_score2,score1,score2 / A,B,9,8,2,1,0,1", "B>A 1"],
  ["one column of scores", "Round,Team 1,FT,Team 2 / 1,A,4–1,B / 1,C,0-5,A / 2,B,,C", "A>B 1, A>C 1"],
  ["points after each team", "Visitor/Neutral,PTS,Home/Neutral,PTS,Attend. / A,99,B,101,9000", "B>A 1"],
  ["chess results", "white,black,result / A,B,1-0 / B,C,1/2-1/2 / A,C,0-1 / A,D,*", "A>B 1, C>A 1"],
  ["a winner by side", "winner,white_id,black_id / white,A,B / black,C,B / draw,C,A", "A>B 1, B>C 1"],
  ["a winner that comes first", "winner,model_b,model_a / model_b,A,B / model_a,C,A", "A>B 1, A>C 1"],
  ["regions in capitals on one edge", ",,N,N / ,,X,Y / n,x,0,1 / n,y,2,0", "n x>n y 1, n y>n x 2"],
  ["a winner by name", "team1,team2,toss_winner,winner / A,B,B,A / C,B,B, / C,A,C,A", "A>B 1, A>C 1"],
  ["a winner among numbered teams", "team1,team2,winner / 2,1,1 / 2,3,3 / 1,3,1", "1>2 1, 1>3 1, 3>2 1"],
  ["H, D and A", "HomeTeam,AwayTeam,FTR / A,B,A / B,C,H / C,A,D", "B>A 1, B>C 1"],
  ["a column for each side's win", "model_a,model_b,winner_model_a,winner_model_b / A,B,0,1 / A,C,0,0", "B>A 1"],
  ["details of a winner and a loser", "Best of,Winner,Loser,WRank,LRank,WPts,LPts / 3,A,B,4,2,10,90", "A>B 1"],
  ["draws called so", "winner,loser,result / A,B,win / B,C,draw / Draw,Draw,", "A>B 1"],
  ["a draw that is a part of a tournament", "winner,loser,draw / A,B,main / B,C,qualifying", "A>B 1, B>C 1"],
  ["years from and to", "exporter,importer,from,to,value / A,B,2010,2012,5", "A>B 5"],
  [
    "a World that is no total",
    "from,to,value / World,A,7 / A,B,50 / B,World,4 / B,A,9",
    "A>B 50, B>A 9, B>World 4, World>A 7",
  ],
  ["a World on both edges", ",A,B,World / A,0,5,5 / B,3,0,3 / World,3,5,8", "A>B 5, B>A 3"],
  ["teams named like sides", "Team A,Team B / Team B,Team C", "Team A>Team B 1, Team B>Team C 1"],
  ["NetworkX's attributes", "a b {'weight': 3} / b c {'color': 'r', 'weight': 2.5} / c a {}", "a>b 3, b>c 2.5, c>a 1"],
  ["a header in a comment", "# Nodes: 3 / # FromNodeId\tToNodeId / 0\t1 / 1\t2", "0>1 1, 1>2 1"],
  [
    "merged regions",
    "Table 1 / ,,N,,S / ,,x,y,x / N,x,0,1,0 / ,y,0,0,2 / S,x,3,0,0",
    "N x>N y 1, N y>S x 2, S x>N x 3",
  ],
  ["old ballots with ties", "3 / 1,A / 2,B / 3,C / 3,3,2 / 2,{1,2},3 / 1,3,1", "A>C 2, B>C 2, C>A 1"],
])("%s is read with no options", ([, rows, arcs]) => {
  expect(arcsOf(fileReader()(table(rows)))).toBe(arcs);
});

// The rows, and what each line of advice in the refusal leads to. A list stands for a further refusal.
test.for([
  ["from_region,from_sector,to_region,to_sector,value / N,f,S,g,4", ["N>S 4", "f>g 4"]],
  ["reporter,partner,from,to,value / A,B,2010,2012,5 / B,C,2012,2014,3", ["A>B 5, B>C 3", "B>A 5, C>B 3"]],
  [
    "source,destination,reporter,value / census,B,A,5 / census,C,B,3",
    ["census>B 5, census>C 3", "B>A 5, C>B 3", "A>B 5, B>C 3"],
  ],
  ["Heim,Gast,Tore Heim,Tore Gast / A,B,1,2 / B,C,3,2", [["B>A 1, B>C 1"], ["B>A 1, B>C 1"]]],
  ["Visitor,G,Home,G / A,1,B,2 / C,3,A,0", ["B>A 1, C>A 1"]],
  ["black,white,result / A,B,1-0", ["B>A 1", "A>B 1"]],
  ["home,away,home_win / A,B,1 / B,C,0", ["A>B 1, C>B 1"]],
  ["home,away,result / A,B,W / B,C,L / C,A,D", ["A>B 1, C>B 1"]],
  ["home,away,home_score,away_score,winner / A,B,1,1,B / A,C,2,0,A", ["A>C 1", "A>C 1, B>A 1"]],
  ["model_a,model_b,winner,count / A,B,model_b,7", ["B>A 7", "B>A 1"]],
  ["Winner,Loser,PtsW,PtsL / A,B,20,10 / B,C,7,7", ["A>B 1", "A>B 10", "A>B 1, B>C 1"]],
  ["A,B,B / B,C,B", ["B>A 1, B>C 1"]],
  ["A,B,2019 / B,C,2020", ["A>B 2019, B>C 2020", "A>B 1, B>C 1"]],
  ["P,Q,cup / R,S,league", [["R>S 1"], ["P>Q 1, R>S 1"]]],
  ["u,v,w / 1,2,5 / 2,3,0 / 3,1,1", ["1>2 5, 3>1 1", "u>v 2, u>w 5, v>u 2, w>u 3, w>v 1"]],
  ["1 2 5 / 2 3 0 / 3 1 1", ["1>2 5, 3>1 1", "0>1 2, 0>2 5, 1>0 2, 2>0 3, 2>1 1"]],
  ["3 2 / 1 2 5 / 2 1 3", ["1>2 5, 2>1 3"]],
  ["exporter,importer,value / A,World,70 / A,B,50", ["A>B 50", "A>B 50, A>World 70"]],
  [",1,2 / 0,0,4 / 1,5,6", ["0>2 4, 1>2 6", "0>1 4, 1>0 5"]],
  [",F,A01,HH / CPA_A01,1,0,9 / CPA_F,0,2,9 / VA,9,9,", ["CPA_A01>CPA_F 1, CPA_F>CPA_A01 2"]],
])("each line of advice on %j does what it says", ([rows, expected]) => {
  const read = fileReader();
  const follow = (options) => {
    const refusal = refusalOf(() => read(table(rows), options));
    return refusal
      ? adviceIn(refusal).map((more) => follow({ ...options, ...more }))
      : arcsOf(read(table(rows), options));
  };
  expect(follow({})).toEqual(expected);
});

test.for([
  ["x,p,q,s,t / 0,A,B,1,4", { items: [2, 3], scores: "s,5", weight: "margin" }, "B>A 3"],
  ["p,q,won / A,B,2 / A,C,X / C,B,1", { items: "p,q", winner: 3 }, "B>A 1, C>B 1"],
  ["p,q,draw / A,B,no / B,C,yes", { items: "p,q" }, "A>B 1"],
  ["a,b,winner,is_tie / x,y,b,0 / y,z,a,1", {}, "y>x 1"],
  ["# target source n / 1 2 5 / 1 3 4", { format: "pairs" }, "2>1 5, 3>1 4"],
  ["No,Name,A,B,C,Points / 1,A,,1,0,7 / 2,B,0,,2,7 / 3,C,3,0,,7", { unmatched: "drop" }, "A>B 1, B>C 2, C>A 3"],
  ["winner,loser,margin / A,B,3", { weight: "margin" }, "A>B 3"],
  ["from,to,value / A,B,1 / B,A,2 / A,Homes,9 / Wages,B,9", { unmatched: "drop" }, "A>B 1, B>A 2"],
  [
    ",a,b,Total,HH / a,0,2,7,5 / b,3,0,4,1 / Total,7,4,, / VA,4,2,,",
    { unmatched: "drop", totals: "drop" },
    "a>b 2, b>a 3",
  ],
  ["# from a to b, roughly / 3 2 / 0 1 4 / % more / 1 2 5", { format: "pairs" }, "0>1 4, 1>2 5"],
  ["3 2 / 1 2 / 2 3", { format: "pairs", headers: "top" }, "1>2 1, 2>3 1"],
])("%j is read with %j", ([rows, options, arcs]) => {
  expect(arcsOf(fileReader()(table(rows), options))).toBe(arcs);
});

test.for([
  ["a,b,winner / x,y,a / y,z,modle_b", {}, 'line 3: "modle_b" in column "winner" should be a draw, or the name'],
  ["a,b,winner / x,y,1 / y,z,0", { winner: "winner" }, "1 and 0 need a header that names a side"],
  ["home,away,hg,ag / A,B,1,0 / B,C,2,", {}, 'line 3: "2" in column "hg" and "" in column "ag" should be two scores'],
  ["winner,loser,draw / A,B,TRUE / B,C,FLASE", {}, '"FLASE" in column "draw" should be true or false'],
  ["home,away,hg,ag / A,B,,", {}, "no game has a result"],
  ["p,q / A,B", { items: "p,r" }, 'there is no column "r"; the columns are 1 "p" and 2 "q"'],
  ["p,q / A,B", { items: "p,1" }, 'names column "p" twice'],
  ["p,q / A,B", { items: "p" }, "items must name two columns"],
  ["p,q,s,s / A,B,1,2", { items: "p,q", scores: "s,s" }, 'two columns are named "s"'],
  ["p,q / A,B", { scores: "1,2", winner: "3" }, "give only one of them"],
  ["from,to / A,B", { weight: "margin" }, "a margin needs scores"],
  ["3 5 / 1 2 5 / 2 3 1", { format: "pairs" }, 'should be "n m", but 2 arcs between 3 items follow'],
  ["3 2 / 1 2 / 2 3", { format: "pairs" }, "--headers top"],
  [",a,b,c / x,0,1,2 / y,3,0,4", { unmatched: "position" }, "2 rows cannot be paired by position with 3 columns"],
  [",a,b,c / a,0,1,2 / b,3,0,4 / c,5,6,0 / a,1,1,1", { unmatched: "drop" }, 'two rows are named "a"'],
  ["3 / 1,A / 2,B / 3,C / 5,5,1 / 4,1,2,3", {}, "5 voters are announced, but the ballots add up to 4"],
  ["0 1 1 1 / 2 0 1 1 / 1 1 0 1 / 1 1 1 0", { problem: "tsp" }, "from 1 to 2 is 1 and back is 2"],
  ["0 1 / 2 0", { sense: "min" }, "--sense is for a QUBO"],
  ['[{"winner": "A", "loser": "B"}]', {}, "JSON"],
])("%j with %j is refused with %j", ([rows, options, message]) => {
  expect(() => fileReader()(table(rows), options)).toThrow(message);
});

test.for([
  [contentOf("home-away.csv"), "left out 1 draw"],
  [table("home,away,hg,ag / A,B,1,0 / A,B,,"), "left out 1 game without a result"],
  [table("0 1 / 1 0"), "all orders tie"],
  [table("a name / some words / 2 / 0 1 / 2 0"), 'left out line 2, "some words"'],
  [
    table("winner_id,winner_name,loser_id,loser_name / 1,A,2,B / 3,A,2,B"),
    "--items winner_id,loser_id keeps them apart",
  ],
])("%j earns the notice %j", ([content, notice]) => {
  expect(fileReader()(content).notices).toContain(notice);
});

test("advice that names columns reaches a program unchanged through a shell", () => {
  const read = fileReader();
  for (const name of ["$(exit 1)", "`a`;b", "it's", '""a""', "a\nb", "a,b", "-y", "4", "none", "Net tonnes", "é!"]) {
    const content = `from,to,"${name}",other\nA,B,5,7`;
    const [, line] = refusalOf(() => read(content)).split("\n");
    const words = spawnSync("sh", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" })
      .stdout.trim()
      .split("\n");
    expect(arcsOf(read(content, optionsOf(words)))).toBe("A>B 5");
  }
});

describe("tables that are widened, shuffled and cut to three rows", () => {
  const settings = { seed: 15, numRuns: 60 };
  const TEAMS = ["Ash", "Birch", "Cedar", "Dill", "Elm", "Fir"];
  const games = fc.array(
    fc.record({ teams: fc.shuffledSubarray(TEAMS, { minLength: 2, maxLength: 2 }), x: fc.nat(4), y: fc.nat(4) }),
    { minLength: 3, maxLength: 9 },
  );
  const pick = ({ x, y }, first, second, draw) => (x > y ? first : x < y ? second : draw);
  const id = (team) => TEAMS.indexOf(team) + 1;
  const flow = ({ teams: [a, b], x }) => [a, b, x + 1];
  const win = (game) => pick(game, [...game.teams, 1], [...game.teams.toReversed(), 1], [...game.teams, 0]);

  // A header, a game's row, and the arc that the game stands for.
  const LAYOUTS = [
    ["origin,destination,flow", flow, flow],
    ["exporter,importer,value", flow, flow],
    ["src,dst,weight", (game) => [...game.teams.map(id), game.x + 1], (game) => [...game.teams.map(id), game.x + 1]],
    ["HomeTeam,AwayTeam,FTHG,FTAG", ({ teams, x, y }) => [...teams, x, y], win],
    ["home_team,away_team,home_score,away_score", ({ teams, x, y }) => [...teams, x, y], win],
    ["Home,Score,Away", ({ teams: [a, b], x, y }) => [a, `${x}-${y}`, b], win],
    ["model_a,model_b,winner", (game) => [...game.teams, pick(game, "model_a", "model_b", "tie")], win],
    ["team1,team2,winner", (game) => [...game.teams, pick(game, ...game.teams, "")], win],
    ["winner,loser,Draw", (game) => [...win(game).slice(0, 2), game.x === game.y], win],
    [
      "winner_id,winner_name,loser_id,loser_name",
      ({ teams: [a, b] }) => [id(a), a, id(b), b],
      ({ teams }) => [...teams, 1],
    ],
  ];
  const [years, small] = [fc.integer({ min: 2010, max: 2013 }), fc.nat(5)];
  const places = fc.constantFrom("Oslo", "Rome", "Lima");
  const UNRELATED = [
    { source: fc.constantFrom("census", "survey") },
    { target: small },
    { from_year: years, to_year: years },
    { from: years, to: years },
    { winner_age: small, loser_age: small },
    { home_shots: small, away_shots: small },
    { home_city: places, away_city: places },
    { venue: places, city: places },
    { date: fc.constantFrom("2024-03-02", "2024-03-09") },
    { id: small },
    { crowd: fc.nat(9000) },
    { note: fc.constantFrom("", "late", "rain, wind") },
  ];
  const extras = fc.subarray(UNRELATED, { maxLength: 4 }).chain((groups) => {
    const row = fc.record(Object.assign({}, ...groups));
    return fc.array(row, { minLength: 9, maxLength: 9 });
  });
  const keys = fc.array(fc.nat(99), { minLength: 12, maxLength: 12 });
  const shuffled = (cells, keys) => [...cells.keys()].sort((a, b) => keys[a] - keys[b]).map((at) => cells[at]);
  const csv = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join()).join("\n");

  function arcsFrom(triples) {
    const sums = new Map();
    for (const [a, b, weight] of triples)
      if (weight && a !== b) sums.set(`${a}>${b}`, (sums.get(`${a}>${b}`) ?? 0) + weight);
    return [...sums]
      .map((arc) => arc.join(" "))
      .sort()
      .join(", ");
  }

  test.for(LAYOUTS)("%s gives the same instance, or is refused", ([header, rowOf, arcOf]) => {
    const read = fileReader();
    let refused = 0;
    const property = fc.property(games, extras, keys, fc.boolean(), (all, extra, keys, isCut) => {
      const played = isCut ? all.slice(0, 3) : all;
      const rows = [
        [...header.split(","), ...Object.keys(extra[0])],
        ...played.map((game, at) => [...rowOf(game), ...Object.values(extra[at])]),
      ];
      const content = csv(rows.map((row) => shuffled(row, keys)));
      const check = () => expect(arcsOf(read(content))).toBe(arcsFrom(played.map(arcOf)));
      if (refusalOf(check)) refused++;
    });
    fc.assert(property, settings);
    expect(refused).toBeLessThan(0.7 * settings.numRuns);
  });

  test("an input-output table is refused, and gives its sectors when the unmatched are dropped", () => {
    const read = fileReader();
    const cells = fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 64, maxLength: 64 });
    const uses = fc.subarray(["Households", "Exports", "Investment"], { minLength: 1 });
    const inputs = fc.subarray(["Wages", "Taxes"]);
    const property = fc.property(
      fc.integer({ min: 3, max: 5 }),
      cells,
      uses,
      inputs,
      keys,
      (n, cells, uses, inputs, keys) => {
        const sectors = TEAMS.slice(0, n);
        const top = [...sectors, ...uses];
        const rows = [...sectors, ...inputs].map((name, a) => [
          name,
          ...shuffled(
            top.map((_, b) => cells[8 * a + b]),
            keys,
          ),
        ]);
        const content = csv([["", ...shuffled(top, keys)], ...rows]);
        expect(adviceIn(refusalOf(() => read(content)))).toContainEqual({ unmatched: "drop" });
        const flows = sectors.flatMap((from, a) => sectors.map((to, b) => [from, to, cells[8 * a + b]]));
        expect(arcsOf(read(content, { unmatched: "drop" }))).toBe(arcsFrom(flows));
      },
    );
    fc.assert(property, settings);
  });
});

describe("a plain matrix as another problem", () => {
  const distances = "0 2 9 4\n2 0 6 3\n9 6 0 8\n4 3 8 0";

  // The three tours have the lengths 20, 22 and 22; the best cut parts the third vertex from the rest.
  test.for([
    [distances, { problem: "max-tsp" }, 22],
    ["0 0 0 0\n2 0 0 0\n9 6 0 0\n4 3 8 0", { problem: "tsp" }, 20],
    [distances, { problem: "maxcut" }, 23],
    ["1,-4\n2,-3", { problem: "qubo" }, -4],
    ["1,-4\n2,-3", { problem: "qubo", sense: "max" }, 1],
    ["1,-4\n2,-3", { problem: "max-qubo" }, 1],
    [distances, { problem: "lop" }, 32],
  ])("%j with %j has the optimum %d", async ([content, options, optimum]) => {
    expect(await optimumOf(fileReader()(content, options))).toBe(optimum);
  });

  test("each problem's own functions do the same", async () => {
    expect(await optimumOf(tsp.read(fixture("distances.csv")))).toBe(20);
    expect(await optimumOf(qubo.read(fixture("distances.csv"), { sense: "max" }))).toBe(64);
    expect(qubo.generate({ n: 4, sense: "max" }).problem.name).toBe("max-qubo");
    expect(() =>
      qubo.from(
        [
          [1, 0],
          [0, 1],
        ],
        { sense: "most" },
      ),
    ).toThrow('unknown sense "most"');
  });
});

test("lop.from follows the rules of files", () => {
  const games = [
    { day: 1, p: "A", q: "B", x: 1, y: 3 },
    { day: 2, p: "B", q: "C", x: 2, y: 2 },
    { day: 3, p: "A", q: "C", x: null, y: null },
  ];
  expect(() => lop.from(games)).toThrow(SmorphError);
  const heard = [];
  const instance = lop.from(games, { items: ["p", "q"], scores: ["x", "y"], onRead: (line) => heard.push(line) });
  expect(arcsOf(instance)).toBe("B>A 1");
  expect(heard).toEqual([
    'table: read 3 items and 1 result from the columns "p", "q", "x" and "y", each counting 1; ' +
      'left out 1 draw; 1 game without a result; the column "day"',
  ]);
});

test("commands say in one line what they understood, and an experiment's workers keep the sense", () => {
  const { stderr, stdout } = smorph(["solve", fixture("final-demand.csv"), "--unmatched", "drop", "--json"]);
  expect(JSON.parse(stdout).value).toBe(20);
  expect(stderr).toMatch(/^smorph: .*: read 3 items from a matrix.*the row "Wages" and the column "Households"\n/);

  const cwd = scratchFolder();
  writeFileSync(join(cwd, "q.txt"), "3 4\n1 1 2\n2 2 -3\n1 2 4\n3 3 -1\n");
  const flags = "--sense max --algorithms smorph-h --runs 2 --workers 2 --out results".split(" ");
  expect(smorph(["experiment", "q.txt", ...flags], { cwd }).stderr).toContain("a QUBO of 3 variables, to maximise");
  const [header, ...runs] = readFileSync(join(cwd, "results", "runs.csv"), "utf8")
    .trim()
    .split("\n");
  expect(runs.map((run) => run.split(",")[header.split(",").indexOf("value")])).toEqual(["7", "7"]);
});
