#include "study/report/html.hpp"

#include <fmt/format.h>

#include "study/report/escape.hpp"

namespace deft {
namespace {

constexpr const char* page_head = R"(<!doctype html>
<html lang=en>
<meta charset=utf-8>
<meta name=viewport content="width=device-width, initial-scale=1">
<meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #222; background: #fff; max-width: 1260px;
       margin: 0 auto; padding: 1rem 1.5rem 4rem; overflow-wrap: anywhere }
h1 { font-size: 1.5rem; margin-bottom: 0 }
h2 { font-size: 1.25rem; margin-top: 3rem; padding-top: 1rem; border-top: 2px solid #222 }
h3, summary { font-size: 1rem; font-weight: 600; margin: 1.4rem 0 .5rem }
summary { cursor: pointer; margin-top: .7rem }
a { color: #0072b2 }
nav a { margin-right: 1.2rem }
.verdict, .warning { padding: .7rem 1rem; border-left: 4px solid #0072b2; background: #eef5fa }
header .verdict { font-size: 1.15rem }
.warning { border-color: #d55e00; background: #fdf1e7 }
.caption { color: #555; font-size: .85rem; margin: .4rem 0; max-width: 60rem }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums;
        border-block: 1.5px solid #222 }
th, td { padding: .15rem .45rem; vertical-align: top; text-align: left; white-space: nowrap }
thead th { white-space: normal; overflow-wrap: normal; vertical-align: bottom; border-bottom: 1px solid #222 }
tfoot tr:first-child > * { border-top: 1px solid #222 }
th:first-child { position: sticky; left: 0; background: #fff }
tbody tr:nth-child(even) > * { background: #f5f5f5 }
small { display: block; color: #666; font-size: 11px; line-height: 1.2 }
i { font-style: normal; padding: 0 .25rem; border-radius: 3px }
.win { background: #0072b2; color: #fff }
.loss { background: #fbd9bd }
.beside { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: flex-start; margin-top: 1rem }
.beside > div { flex: 1 1 32rem; min-width: 0 }
.beside .verdict { margin-top: 0 }
th span { font-weight: normal; color: #555 }
.quoted, .quoted small { color: #7a4a00; font-style: italic }
.claim { margin: .6rem 0; padding: .5rem 1rem; border-left: 4px solid #999; background: #f5f5f5 }
.claim p { margin: .2rem 0 }
.holds, .fails, .unclear { padding: 0 .4rem; border-radius: 3px; white-space: nowrap; font-weight: 600 }
.holds { background: #0072b2; color: #fff }
.fails { background: #b34700; color: #fff }
.unclear { background: #ddd }
.claims td { white-space: normal }
.setup td, .setup th { white-space: normal; overflow-wrap: break-word }
.stack svg { display: block }
.plots { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: flex-start }
.legend { position: sticky; top: 0; background: #fff; border-bottom: 1px solid #ddd }
svg { max-width: 100%; height: auto }
pre { font-size: 12px; background: #f5f5f5; padding: .8rem; white-space: pre-wrap }
@media print { svg, tr { break-inside: avoid } .legend { position: static } }
</style>
)";

}  // namespace

std::string page_start(const std::string& title) {
  return fmt::format("{0}<title>deft: {1}</title>\n<header>\n<h1>{1}</h1>\n", page_head,
                     escape::xml(title));
}

std::string paragraph(const char* style, const std::string& text) {
  return fmt::format("<p class={}>{}</p>\n", style, escape::xml(text));
}

std::string folded(const std::string& summary, const std::string& html, bool open) {
  return fmt::format("<details{}><summary>{}</summary>\n{}</details>\n", open ? " open" : "",
                     escape::xml(summary), html);
}

std::string side_by_side(const std::string& left, const std::string& right) {
  if (right.empty()) return left;
  return fmt::format("<div class=beside><div>\n{}</div><div>\n{}</div></div>\n", left, right);
}

std::string gallery(const std::string& plots, const std::string& caption) {
  return fmt::format("<div class=plots>\n{}</div>\n{}", plots, paragraph("caption", caption));
}

}  // namespace deft
