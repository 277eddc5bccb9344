// Plotly writes its colours into each element, so its ink and grid are matched by value and made to follow the theme.
export const STYLE = `
  div.output_scroll:has(smorph-explorer) { height: auto; box-shadow: none; }
  [data-notebook] .jp-CodeCell.jp-mod-outputsScrolled .jp-Cell-outputArea:has(smorph-explorer) { max-height: none; &::after { display: none; } }
  .smorph-explorer {
    --paper: var(--jp-layout-color0, #fff); --rule: #8884; --blue: #2b8cd0; --red: #e06a10;
    container-type: inline-size; box-sizing: border-box; padding: 12px; border: 1px solid var(--rule); border-radius: 8px;
    font: 13px/1.4 system-ui, Helvetica, Arial, sans-serif; color: var(--jp-content-font-color1, inherit); white-space: normal; text-align: left;
    & h3, & h4 { margin: 0; font: inherit; font-weight: 600; overflow-wrap: anywhere; }
    & h3 { font-size: 15px; margin-bottom: 8px; }
    & p { margin: 4px 0; }
    & .note, & dt, & small { opacity: 0.72; font-size: 12px; color: inherit; }
    & .bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 10px; }
    & button, & select, & input[type=text] { min-height: 30px; max-width: 100%; box-sizing: border-box; padding: 2px 10px; font: inherit; color: inherit; background: var(--paper); border: 1px solid #8888; border-radius: 5px; }
    & button { cursor: pointer; &[hidden] { display: none; } }
    & button.play { width: 5em; color: #fff; background: #0072b2; border-color: #0072b2; font-weight: 600; }
    & output { flex: 1; padding: 0; font-variant-numeric: tabular-nums; white-space: nowrap; }
    & input[type=range] { display: block; height: 24px; margin: 0; accent-color: #0072b2; }
    & input[type=text] { flex: 1; min-width: 8em; font-family: monospace; font-size: 12px; }
    & svg.curve, & svg.range { display: block; width: 100%; max-width: none; margin: 0; overflow: visible; user-select: none; }
    & svg.curve { height: 104px; margin-top: 6px; cursor: pointer; touch-action: pan-y; }
    & svg.range { height: 290px; }
    & text.tick { fill: currentColor; font-size: 11px; opacity: 0.8; }
    & path.grid { stroke: var(--rule); stroke-width: 0.6; }
    & path.line { fill: none; stroke: var(--blue); stroke-width: 1.6; }
    & .here { fill: currentColor; }
    & .known { fill: var(--blue); }
    & .cursor { stroke: currentColor; stroke-width: 1.2; }
    & .jump { fill: #e69f00; }
    & .ridge { stroke: var(--blue); stroke-width: 1.5; stroke-linejoin: round; }
    & .ridge, & .unfinished { transition: d 0.3s; }
    & .mist { fill: #e69f00; opacity: 0.12; }
    & .hatch { stroke: #e69f00; opacity: 0.7; }
    & .shadow { fill: #1b4965; opacity: 0.2; }
    & .details { animation: smorph-appear 0.6s; }
    & .bound { fill: transparent; &.settled { fill: #8c959f; } &.rising { fill: #e69f00; } }
    & .star, & .smorph { stroke: var(--paper); transition: transform 0.3s; }
    & .star { fill: var(--red); }
    & .smorph { fill: currentColor; }
    & .peak { cursor: pointer; outline: none; }
    & .target { fill: transparent; stroke-width: 2; }
    & .peak:hover .target, & .peak:focus-visible .target { stroke: currentColor; stroke-dasharray: 3 2; }
    & .peak[aria-pressed=true] .target { stroke: #009e73; stroke-width: 3; }
    & .views { display: grid; gap: 8px 20px; margin-top: 10px; & > * { min-width: 0; } }
    & .comparison { display: contents; & > * { min-width: 0; } }
    & .solutions:has(.figure[hidden]) h4 { font-weight: normal; opacity: 0.72; }
    & .figure .main-svg { background: none !important; }
    & .figure .bg { fill: none !important; }
    & .figure :is(text, path)[style*="fill: rgb(36, 41, 47)"]:not(.hoverlayer *) { fill: currentColor !important; }
    & .figure .gridlayer path { stroke: var(--rule) !important; }
    & .measures, & footer { margin-top: 10px; padding: 8px 0 0; border-top: 1px solid var(--rule); font: inherit; color: inherit; }
    & dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(138px, 45%), 1fr)); gap: 6px 12px; margin: 4px 0 10px; padding: 0; }
    & dt, & dd { float: none; width: auto; margin: 0; padding: 0; font-weight: normal; overflow-wrap: anywhere; }
    & dd { font-variant-numeric: tabular-nums; }
    & small { display: block; }
    @container (min-width: 760px) {
      & .views { grid-template: auto 1fr / 3fr 2fr; }
      & .solutions { grid-row: span 2; }
      & .solutions:has(.figure[hidden]) { align-self: center; padding: 0 2em; text-align: center; & .bar { justify-content: center; } }
    }
    @media (prefers-reduced-motion) { & * { transition: none !important; animation: none !important; } }
  }
  @keyframes smorph-appear { 0%, 55% { opacity: 0; } }
  @media print { smorph-explorer > img { display: block !important; } .smorph-explorer { display: none; } }`;
