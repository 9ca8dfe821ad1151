-- Writes slides as beamer frames. Follows deck.lua.

local function latex(text)
  return pandoc.RawBlock('latex', text)
end

local function with_pauses(blocks)
  local is_first = true
  local function visit(content)
    local result = pandoc.List()
    for _, block in ipairs(content) do
      if is_div(block, 'step') then
        if not is_first then result:insert(latex('\\pause')) end
        is_first = false
        result:extend(visit(block.content))
      else
        if block.t == 'Div' then block.content = visit(block.content) end
        result:insert(block)
      end
    end
    return result
  end
  return visit(blocks)
end

-- Verbatim text cannot be the argument of \note.
local function note_of(blocks)
  return pandoc.walk_block(pandoc.Div(blocks, { class = 'notes' }), {
    CodeBlock = function(code) return pandoc.Para { pandoc.Code((code.text:gsub('%s+', ' '))) } end,
  })
end

local function banner(title)
  local opening = '\\begin{beamercolorbox}[sep=8pt,center]{title}\\usebeamerfont{title}'
  return pandoc.Para(
    pandoc.List { pandoc.RawInline('latex', opening) } .. title
      .. { pandoc.RawInline('latex', '\\par\\end{beamercolorbox}\\centering') }
  )
end

local function is_divider(slide)
  return has_any(slide.classes, 'cover', 'thanks', 'section')
end

local function frame_classes(slide)
  local classes = slide.classes:filter(function(class) return class ~= 'plain' and class ~= 'unnumbered' end)
  if is_divider(slide) or has_any(slide.classes, 'plain') then classes:insert('plain') end
  if is_divider(slide) or has_any(slide.classes, 'nonumber', 'unnumbered') then
    classes:insert('noframenumbering')
  end
  if not has_any(classes, 't', 'c', 'b') then
    classes:insert((is_divider(slide) or has_any(classes, 'center', 'centered')) and 'c' or 't')
  end
  if slide.blocks:find_if(function(block) return block.identifier == 'refs' end) then
    classes:insert('allowframebreaks')
  end
  return classes
end

local function frame_of(slide)
  local heading = slide.heading or pandoc.Header(2, {})
  local attributes = pandoc.Attr(heading.identifier, frame_classes(slide), heading.attributes)
  local blocks = pandoc.List { pandoc.Header(2, is_divider(slide) and {} or heading.content, attributes) }
  if is_divider(slide) then
    blocks:insert(banner(heading.content))
    slide.blocks = slide.blocks:map(function(block)
      return block.t == 'Header' and pandoc.Para { pandoc.Strong(block.content) } or block
    end)
  end
  blocks:extend(with_pauses(slide.blocks))
  if #slide.notes > 0 then blocks:insert(note_of(slide.notes)) end
  return blocks
end

function Span(span)
  local colour = colour_of(span)
  return colour and { pandoc.RawInline('latex', '\\textcolor[HTML]{' .. colour .. '}'), span } or nil
end

function Pandoc(document)
  if not REV.ownSyntax then return nil end
  local slides, blocks = slides_of(document.blocks), pandoc.List()
  for _, slide in ipairs(slides) do blocks:extend(frame_of(slide)) end
  if slides[1] and has_any(slides[1].classes, 'cover') and document.meta.title then
    -- The template makes a title page of `title`; the PDF's properties still need it.
    document.meta['title-meta'] = pandoc.utils.stringify(document.meta.title)
    document.meta.title = nil
  end
  return pandoc.Pandoc(blocks, document.meta)
end
