// The script of a table's output, in Jupyter and in a report.
import { defineTable } from "./table-element.js";

defineTable();
