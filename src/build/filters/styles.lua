-- Makes styles of the spans that passes/respell.ts wrote for LaTeX's commands and HTML's tags.

local STYLES = {
  ['r-em'] = pandoc.Emph,
  ['r-b'] = pandoc.Strong,
  ['r-s'] = pandoc.Strikeout,
  ['r-sup'] = pandoc.Superscript,
  ['r-sub'] = pandoc.Subscript,
}

function Span(span)
  local style = STYLES[span.classes[1]]
  return style and style(span.content)
end
