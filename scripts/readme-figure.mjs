// Draws docs/images/crossings.svg, the README's figure.

import { saveSvg } from "../dist/api/notebook.js";
import { crossingsFigure } from "../dist/api/plots.js";
import { pace, readInstance } from "../dist/index.js";
import { packagePath } from "../dist/platform/files.js";

const study = await pace(readInstance("economy-150"), { algorithm: "smorph-h", seed: 1 });
await saveSvg(crossingsFigure(study, { title: "" }), packagePath("docs", "images", "crossings.svg"));
