-- Word's live numbers, and hidden bookmarks around all generated text, by which a sync tells it from the author's.
-- It runs after numbers.lua and citeproc. docx/finish.ts does what needs whole paragraphs.

local stringify = pandoc.utils.stringify
-- It takes no line of its own, which after a full page would leave the next one empty.
local PAGE_BREAK = '<w:p><w:pPr><w:suppressLineNumbers/><w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/></w:pPr>'
  .. '<w:r><w:br w:type="page"/></w:r></w:p>'

-- Far above pandoc's own ids.
local last_id = 1000000

local function raw(xml)
  return pandoc.RawInline('openxml', xml)
end

local function bookmarked(name, content)
  last_id = last_id + 1
  local out = pandoc.List({ raw(('<w:bookmarkStart w:id="%d" w:name="%s"/>'):format(last_id, name or REV.generated .. last_id)) })
  out:extend(content)
  out:insert(raw(('<w:bookmarkEnd w:id="%d"/>'):format(last_id)))
  return out
end

local function generated(content)
  return bookmarked(nil, content)
end

-- docx/finish.ts turns the two markers into Word's field characters.
local function field(instruction, content)
  local code = instruction:gsub('[&<]', { ['&'] = '&amp;', ['<'] = '&lt;' })
  return pandoc.List({ raw('<revField>' .. code .. '</revField>') }) .. pandoc.List(content) .. pandoc.List({ raw('<revFieldEnd/>') })
end

local function label_of(element)
  return REV.labels[tonumber(element.attributes['rev-label'] or '')]
end

-- Replaces each rev-number span among the inlines.
local function with_numbers(inlines, render)
  local out = pandoc.List()
  for _, inline in ipairs(inlines) do
    if inline.t == 'Span' and inline.classes:includes('rev-number') then
      out:extend(render(label_of(inline), inline))
    else
      out:insert(inline)
    end
  end
  return out
end

-- The S of a supplementary number is plain text, and its series has a counter of its own.
local function counter(label)
  local series, count = label.number:match('^(%a*)(%d+)$')
  local content = pandoc.List(series == '' and {} or { pandoc.Str(series) })
  return bookmarked(label.bookmark, content .. field(label.sequence, { pandoc.Str(count) }))
end

local function reference(label, span)
  if not label.bookmark then return { pandoc.Str(stringify(span)) } end
  local shown = field(label.reference, { pandoc.Str(label.number) })
  if label.letter then shown:insert(pandoc.Str(label.letter)) end
  return shown
end

-- pandoc gives display math a paragraph of its own only when nothing else is in its span.
-- So the number is left to docx/equations.ts, which finds the equation by this id.
local function equation(span)
  return pandoc.Span({ span.content[1] }, pandoc.Attr(REV.equation .. span.attributes['rev-label']))
end

local SPANS = {
  ['rev-generated'] = function(span) return generated(span.content) end,
  ['rev-macro'] = function(span) return generated(span.content) end,
  ['rev-reference'] = function(span) return generated(with_numbers(span.content, reference)) end,
  ['rev-equation'] = equation,
  ['rev-caption'] = function(span)
    return pandoc.Span(generated(with_numbers(span.content, counter)), pandoc.Attr(span.identifier))
  end,
}

local function Span(span)
  local render = SPANS[span.classes[1]]
  return render and render(span)
end

local function as_citation(cite, content)
  if not REV.has.liveCitations then return content end
  local names, rest = names_apart(cite, content)
  return #rest == 0 and content or names .. field(citation_code(cite), rest)
end

local function Cite(cite)
  local content = cite.content
  -- In a note style the citation is a footnote, whose words are generated too.
  for index, inline in ipairs(content) do
    if inline.t == 'Note' then
      local words = pandoc.utils.blocks_to_inlines(inline.content)
      if REV.has.liveCitations then words = field(citation_code(cite), words) end
      content[index] = pandoc.Note({ pandoc.Para(generated(words)) })
      return generated(content)
    end
  end
  return generated(as_citation(cite, content))
end

-- docx/headings.ts numbers the paragraphs that hold such a bookmark.
local function Header(header)
  local number = header.attributes['rev-number']
  if not number then return nil end
  header.content = bookmarked(REV.heading .. number:gsub('%.', '_'), header.content)
  return header
end

-- pandoc would size a picture for a page that is not ours. docx/pictures.ts reads the attributes in the title.
local function Image(image)
  local asked = pandoc.List()
  for _, name in ipairs { 'width', 'height', 'crop', 'rotate', 'flip', 'lower' } do
    local value = image.attributes[name]
    if value then
      asked:insert(name .. '=' .. value:gsub('[|;=]', ''))
      image.attributes[name] = nil
    end
  end
  if #asked == 0 then return nil end
  local figure, title = image.title:match('^(fig:)(.*)')
  image.title = (figure or '') .. REV.picture .. table.concat(asked, '|') .. ';' .. (title or image.title)
  return image
end

local function RawBlock(block)
  local command = block.format:match('tex$') and block.text:match('^\\(%a+)%s*$')
  if command == 'newpage' or command == 'clearpage' or command == 'pagebreak' then
    return pandoc.RawBlock('openxml', PAGE_BREAK)
  end
end

-- Each kind of element that a filter names costs a walk over the whole document, so it names only those it needs.
return {
  {
    Span = Span,
    Cite = Cite,
    Image = Image,
    Header = REV.has.headings and Header or nil,
    RawBlock = REV.has.pageBreaks and RawBlock or nil,
  },
}
