// The script of a figure's output in Jupyter. Every such output carries it, and the first to run defines its element.
import { definePlot } from "./plot-element.js";

definePlot();
