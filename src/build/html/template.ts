/** A pandoc template. The user's style sheets come after ours, so they win. */
export const TEMPLATE = `<!DOCTYPE html>
<html$if(lang)$ lang="$lang$"$endif$$if(dir)$ dir="$dir$"$endif$>
<head>
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
$for(author-meta)$
<meta name="author" content="$author-meta$" />
$endfor$
<title>$pagetitle$</title>
<style>
body { max-width: 44rem; margin: 0 auto; padding: 2rem 1rem; font: 1.1rem/1.55 Georgia, serif; color: #1a1a1a; }
h1, h2, h3, h4 { line-height: 1.25; margin: 1.6em 0 0.5em; }
h1 { font-size: 1.45rem; } h2 { font-size: 1.25rem; } h3, h4 { font-size: 1.1rem; }
a { color: #1f4e79; text-decoration: none; } a:hover { text-decoration: underline; }
header .title { font-size: 1.9rem; }
header .title, header .subtitle, header .author, header .affiliation, header .date, header .abstract-title { text-align: center; }
header .affiliation p { margin: 0.1em 0; font-size: 0.9rem; }
header .abstract-title { font-weight: bold; }
header .abstract, header .keywords { margin: 0 2rem; font-size: 1rem; }
figure { margin: 1.5em 0; text-align: center; }
.panels { display: flex; justify-content: space-evenly; } .panels figure { margin: 0; } .panels figcaption { text-align: center; }
img, svg { max-width: 100%; height: auto; }
figcaption, caption { font-size: 0.95rem; text-align: left; margin: 0.5em 0; }
table { margin: 1.5em auto; border-collapse: collapse; border-block: 2px solid; }
thead { border-bottom: 1px solid; } th, td { padding: 0.25em 0.7em; text-align: left; vertical-align: top; }
thead th { vertical-align: bottom; } thead tr:not(:last-child) th[colspan]:not(:empty) { border-bottom: 1px solid; }
.table-note { margin: -1.2em 0 1.5em; font-size: 0.9rem; } .table-note p { margin: 0.2em 0; }
.landscape { page: landscape; overflow-x: auto; } @page landscape { size: landscape; }
@media print { body { max-width: none; } .landscape { overflow-x: visible; } }
pre { overflow-x: auto; padding: 0.7em; background: #f6f6f6; } code { font-size: 0.85em; }
blockquote { margin-left: 0; padding-left: 1.2em; border-left: 3px solid #ddd; }
math[display="block"] { margin: 0.8em 0; }
.rev-equation { display: flex; align-items: center; gap: 1em; } .rev-equation > :first-child { flex: 1; }
.smallcaps { font-variant: small-caps; } .underline { text-decoration: underline; }
.csl-entry { margin-bottom: 0.5em; } .hanging-indent .csl-entry { padding-left: 2em; text-indent: -2em; }
.csl-left-margin { float: left; min-width: 2em; } .csl-right-inline { margin-left: 2.5em; }
#TOC ul { list-style: none; padding-left: 1.2em; }
$highlighting-css$
</style>
$for(css)$
<link rel="stylesheet" href="$css$" />
$endfor$
$for(header-includes)$
$header-includes$
$endfor$
$math$
</head>
<body>
$for(include-before)$
$include-before$
$endfor$
<header>
<h1 class="title">$title$</h1>
$if(subtitle)$
<p class="subtitle">$subtitle$</p>
$endif$
$rev-title-block$
</header>
$if(toc)$
<nav id="TOC" role="doc-toc">
$table-of-contents$
</nav>
$endif$
$body$
$for(include-after)$
$include-after$
$endfor$
</body>
</html>
`;
