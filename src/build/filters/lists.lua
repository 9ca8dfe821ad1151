-- Fills the lists of figures, tables and contents. It runs after numbers.lua and citeproc.

local List = pandoc.List
local DEPTH = 3

local captions, headings = {}, List()

-- A copy without what may stand only once or not in a link: notes, anchors, fields and other links.
local function repeatable(inlines)
  local function unwrap(element) return element.content end
  local function span(element) return element.classes:includes('smallcaps') and element or element.content end
  return pandoc.Inlines(inlines):walk { Note = function() return {} end, Link = unwrap, Span = span, Cite = unwrap }
end

local function collect_caption(inlines)
  local first = inlines[1]
  if not (first and first.t == 'Span' and first.classes:includes('rev-caption')) then return nil end
  captions[tonumber(first.attributes['rev-label'])] = repeatable(inlines)
end

local function collect_heading(heading)
  if heading.level > DEPTH or heading.classes:includes('unlisted') then return nil end
  local number = heading.attributes['rev-number']
  local words = (number and List { pandoc.Str(number), pandoc.Space() } or List()) .. repeatable(heading.content)
  headings:insert { words = words, anchor = heading.identifier, level = heading.level, field = 'TOC \\o "1-3" \\h \\z \\u' }
end

local function entries_of(kind)
  if kind == 'sec' then return headings end
  local entries = List()
  for index, label in ipairs(REV.labels) do
    if label.kind == kind and captions[index] then
      entries:insert { words = captions[index], anchor = label.anchor, level = 1, field = ('TOC \\h \\z \\c "%s"'):format(label.counter) }
    end
  end
  return entries
end

local function link(entry)
  return pandoc.Link(entry.words, '#' .. entry.anchor)
end

local function styled(style, inlines)
  return pandoc.Div({ pandoc.Para(inlines) }, pandoc.Attr('', {}, { ['custom-style'] = style }))
end

local function generated(inlines)
  return pandoc.Span(inlines, pandoc.Attr('', { 'rev-generated' }))
end

local function heading_of(title)
  return pandoc.Header(1, title, pandoc.Attr('', { 'unnumbered', 'unlisted' }))
end

local FORMATS = {}

-- One field for each counter. Only Word knows the pages, and it fills them in when a dirty field is opened.
function FORMATS.docx(title, entries)
  local blocks = List { styled('TOC Heading', { generated(title) }) }
  for index, entry in ipairs(entries) do
    local inlines = List { generated { link(entry) } }
    if entry.field ~= (entries[index - 1] or {}).field then
      inlines:insert(1, pandoc.RawInline('openxml', '<revField dirty="true">' .. entry.field .. '</revField>'))
    end
    if entry.field ~= (entries[index + 1] or {}).field then inlines:insert(pandoc.RawInline('openxml', '<revFieldEnd/>')) end
    blocks:insert(styled('toc ' .. entry.level, inlines))
  end
  return blocks
end

function FORMATS.html(title, entries)
  local lines = entries:map(function(entry)
    return pandoc.Div({ pandoc.Plain { link(entry) } }, pandoc.Attr('', {}, { style = ('margin-left: %dem'):format(entry.level - 1) }))
  end)
  return { heading_of(title), pandoc.Div(lines, pandoc.Attr('', { 'contents' })) }
end

function FORMATS.typst(title, entries)
  return List { heading_of(title) } .. entries:map(function(entry)
    local opening = ('#rev-entry("%s", %d)[#none;'):format(entry.anchor:gsub('["\\]', '\\%0'), entry.level)
    return pandoc.Para(List { pandoc.RawInline('typst', opening) } .. entry.words .. List { pandoc.RawInline('typst', '];') })
  end)
end

local function fill(div)
  local kind = div.classes:includes('rev-list') and div.attributes.kind
  return kind and FORMATS[FORMAT](REV.titles[kind], entries_of(kind)) or nil
end

return { { Inlines = collect_caption, Header = collect_heading }, { Div = fill } }
