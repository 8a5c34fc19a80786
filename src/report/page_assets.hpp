// The style and script of the HTML page. The page is complete without the script, which only narrows
// it to one resource.
#pragma once

#include <string_view>

namespace distmatch::rota {

inline constexpr int page_colours = 12;  // the classes c0 to c11

inline constexpr std::string_view page_style = R"css(
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
[hidden] { display: none !important }
body { font: 15px/1.4 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 76rem;
  margin: 0 auto; padding: 1.5rem; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; margin: 0 0 .7rem }
h2 { font-size: 1.15rem; margin: 1.5rem 0 .5rem; break-after: avoid }
p { margin: .2rem 0 }
footer, .hint, dt, thead, .week, .when, small { color: #566070; font-size: .8rem }
footer { margin-top: 1.5rem }
#status { border-left: 5px solid #1d7a46; background: #edf8f1; padding: .5rem .9rem }
#status.feasible { border-color: #9a6700; background: #fff8e5 }
#status.infeasible, #status.unknown { border-color: #b3261e; background: #fdefee }
#status p:first-child::first-letter { text-transform: uppercase }
dl { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; margin: 1rem 0 }
dd { margin: 0; font-size: 1.2rem; font-weight: 600 }
nav { display: flex; flex-wrap: wrap; gap: .3rem .9rem; align-items: center }
a { color: #1a56a8 }
select { font: inherit; max-width: 16rem }
#unfilled ul { columns: 14rem; margin: 0; padding: 0; list-style: none }
.month { break-inside: avoid }
.week, .days { display: grid; grid-template-columns: repeat(7, minmax(0, 1fr)) }
.week span { padding: 0 .4rem .2rem }
.days { padding: 1px 0 0 1px }
.days.slots { grid-template-columns: repeat(auto-fill, minmax(9rem, 1fr)) }
.day { border: 1px solid #d3d9e2; margin: -1px 0 0 -1px; padding: .25rem .4rem; min-height: 3.6rem;
  break-inside: avoid }
.weekend { background: #f4f6f9 }
.day.free .when { color: #98a1ae }
.day.short { background: #fdefee }
.when, small { display: block }
.when i { display: none; font-style: normal }
.day bdi, .missing { display: inline-block; max-width: 100%; padding: 0 .35rem; margin: 1px 2px 1px 0;
  border-radius: 4px; background: hsl(var(--hue) 65% 88%) }
.missing { background: #b3261e; color: #fff }
.crowded .day { font-size: .72rem }
.c0 { --hue: 210 } .c1 { --hue: 30 } .c2 { --hue: 130 } .c3 { --hue: 290 } .c4 { --hue: 55 }
.c5 { --hue: 180 } .c6 { --hue: 335 } .c7 { --hue: 90 } .c8 { --hue: 250 } .c9 { --hue: 10 }
.c10 { --hue: 155 } .c11 { --hue: 230 }
.scroll { overflow-x: auto }
table { border-collapse: collapse; width: 100%; overflow-wrap: normal }
th, td { padding: .2rem .6rem; text-align: right; border-bottom: 1px solid #e3e7ed; white-space: nowrap;
  font-variant-numeric: tabular-nums; font-weight: normal }
thead th::first-letter { text-transform: uppercase }
th:first-child { text-align: left; padding-left: 0 }
th bdi { display: block; width: max-content; max-width: 14rem; white-space: normal; overflow-wrap: anywhere }
tr { break-inside: avoid }
.timeline { width: 100%; min-width: 20rem; padding-right: 0 }
.axis { position: relative; height: 1.2rem; overflow: hidden }
.axis span { position: absolute; border-left: 1px solid #98a1ae; padding-left: 3px; max-width: 16%;
  overflow: hidden }
svg { display: block; width: 100%; height: .9rem; background: #f4f6f9; fill: hsl(var(--hue) 55% 45%) }
@media screen and (max-width: 640px) {
  body { padding: 1rem }
  .week, .day.free, .timeline { display: none }
  .month .days { display: block }
  .month .day { display: grid; grid-template-columns: 4rem minmax(0, 1fr); min-height: 0 }
  .month .day > div { grid-column: 2 }
  .when i { display: inline }
  th, td { padding: .2rem .3rem; white-space: normal }
  th bdi { max-width: 7rem }
}
@page { margin: 12mm }
@media print {
  body { font-size: 10pt; max-width: none; padding: 0 }
  nav { display: none }
  .scroll { overflow: visible }
  .timeline { min-width: 8rem }
  .crowded .month { break-inside: auto }
  .crowded .day { font-size: 6.5pt; line-height: 1.2; padding: 2px 3px }
  .crowded .day bdi { display: inline; background: none; padding: 0; margin: 0 }
  .crowded .day bdi:not(:last-of-type)::after { content: ";" }
  .crowded th, .crowded td { font-size: 8pt; padding-block: 0 }
}
)css";

// For roles as columns, changes and wishes.
inline constexpr std::string_view team_style = R"css(
.roles { display: grid; gap: 0 2.5rem;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 5rem + var(--roles) * 11rem), 1fr)) }
.names th, .names td { text-align: left; vertical-align: baseline; white-space: normal; padding-block: .1rem }
.names thead th { font-weight: 600 }
.names tbody th { white-space: nowrap; width: 1%; padding-right: 1.2rem }
.names bdi { display: inline-block; padding: 0 .35rem; margin: 1px 2px 1px 0; border-radius: 4px;
  background: hsl(var(--hue) 65% 88%); overflow-wrap: anywhere }
.new { font-weight: 600; box-shadow: inset 0 0 0 1.5px #1c2430 }
#changes table, #changes tbody th { width: auto }
#changes thead th, #changes td { min-width: 7rem }
#loads thead th { white-space: normal; vertical-align: bottom }
#loads .timeline { min-width: 12rem }
#wishes ul { margin: 0; padding-left: 1.2rem }
@media print { .roles section { break-inside: avoid } #loads th, #loads td { padding-inline: .3rem } }
)css";

inline constexpr std::string_view page_script = R"js(
const picker = document.getElementById("only");
const owned = document.querySelectorAll("[data-r]");
for (const row of document.querySelectorAll("tr[data-r]")) {
  picker.add(new Option(row.cells[0].textContent, row.dataset.r));
}
picker.parentNode.hidden = false;
picker.onchange = () => {
  for (const item of owned) item.hidden = picker.value !== "" && item.dataset.r !== picker.value;
};
)js";

}  // namespace distmatch::rota
