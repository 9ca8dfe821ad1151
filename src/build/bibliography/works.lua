-- Writes the cited works as CSL-JSON, after a first line with the keys of those that would read back otherwise.
-- CSL-JSON has no form for math, code or a link in a title, for instance.

local SPACES = { Space = true, SoftBreak = true }

-- One spelling for each value, however its text is cut into words, and whether or not it is typed as inlines.
local function canonical(value)
  local kind = pandoc.utils.type(value)
  if kind == 'Inlines' then
    local parts = {}
    for index, inline in ipairs(value) do
      if inline.t == 'Str' then
        parts[index] = inline.text
      elseif SPACES[inline.t] then
        parts[index] = ' '
      elseif inline.t == 'Span' and #inline.classes == 0 then
        parts[index] = canonical(inline.content)
      else
        local detail = inline.quotetype or (inline.classes and table.concat(inline.classes, ' ')) or ''
        local inner = inline.content and canonical(pandoc.Inlines(inline.content)) or inline.text or ''
        parts[index] = ('\1%s %s\2%s\3'):format(inline.t, detail, inner)
      end
    end
    return table.concat(parts)
  end
  if type(value) ~= 'table' then return tostring(value) end
  local fields = {}
  for name, inner in pairs(value) do
    fields[#fields + 1] = tostring(name):lower() .. '\1' .. canonical(inner)
  end
  table.sort(fields)
  return '{' .. table.concat(fields, '\2') .. '}'
end

local OPEN, CLOSE = utf8.char(0xFDD0), utf8.char(0xFDD1)

-- pandoc's writer drops the spans that protect capitals, so they go through it as two reserved characters.
local function to_csl_json(works)
  local function marked(span)
    if span.classes:includes('nocase') then return { pandoc.Str(OPEN), pandoc.Span(span.content), pandoc.Str(CLOSE) } end
  end
  local document = pandoc.Pandoc({}, { references = works }):walk({ Span = marked })
  return (pandoc.write(document, 'csljson'):gsub(OPEN, '<span class=\\"nocase\\">'):gsub(CLOSE, '</span>'))
end

function Pandoc(document)
  local works = pandoc.utils.references(document)
  local json = to_csl_json(works)
  pandoc.mediabag.insert('rev-works.json', 'application/json', json)
  document.meta.bibliography = 'rev-works.json'
  local again = {}
  for _, work in ipairs(pandoc.utils.references(document)) do again[work.id] = canonical(work) end
  local altered = {}
  for _, work in ipairs(works) do
    if again[work.id] ~= canonical(work) then altered[#altered + 1] = work.id end
  end
  return pandoc.Pandoc({ pandoc.RawBlock('plain', table.concat(altered, ' ') .. '.\n' .. json) })
end
