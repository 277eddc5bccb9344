/** These fonts share their widths, so one table serves on any machine. */
export const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";
