$if(highlighting-definitions)$
$highlighting-definitions$
$endif$
$for(header-includes)$
$header-includes$
$endfor$
#rev-title(
  title: [$title$],
$if(subtitle)$
  subtitle: [$subtitle$],
$endif$
$if(date)$
  date: [$date$],
$endif$
$if(abstract)$
  abstract: [$abstract$],
$endif$
$if(rev-keywords)$
  keywords: [$rev-keywords$],
$endif$
)
$for(include-before)$
$include-before$
$endfor$
$if(toc)$
#outline(depth: $toc-depth$)
$endif$

$body$
$for(include-after)$

$include-after$
$endfor$
