-- Outside LaTeX, has pandoc's LaTeX reader make what it can of raw commands, which is also what pandoc expands the author's macros to.
-- What stays raw is reported by losses/raw-code.lua.

local function is_latex(raw)
  return raw.format == 'tex' or raw.format == 'latex'
end

local TEXT_ENVIRONMENTS = {}
for name in ('center flushleft flushright quote quotation verse itemize enumerate description'):gmatch('%a+') do
  TEXT_ENVIRONMENTS[name] = true
end

local function is_definition(text)
  return text:match('^%s*\\%a*command%A') or text:match('^%s*\\[egx]?def%A') or text:match('^%s*\\Declare')
end

-- The reader would open files, or garble a table without a word.
local function is_readable(text)
  for name in text:gmatch('\\begin%s*{(.-)}') do
    if not TEXT_ENVIRONMENTS[name] then return false end
  end
  return not (is_definition(text) or text:find('\\%a*input') or text:find('\\%a*include') or text:find('\\usepackage'))
end

-- Nil unless the reader makes something that needs no file, label, glossary or bibliography.
local function read(text)
  if not is_readable(text) then return nil end
  local ok, document = pcall(pandoc.read, REV.today .. '\n' .. text, 'latex+raw_tex')
  if not ok then return nil end
  local is_lost = false
  local function lose() is_lost = true end
  local function without_definition(raw)
    return is_definition(raw.text) and {} or nil
  end
  local blocks = document.blocks:walk {
    Image = lose,
    Cite = lose,
    Link = function(link) is_lost = is_lost or link.attributes['reference-type'] ~= nil end,
    RawBlock = without_definition,
    RawInline = without_definition,
    -- Word gets the words of \textcolor, and the author a warning about the colour.
    Span = function(span)
      if span.attributes['acronym-label'] then return lose() end
      local kind, colour = (span.attributes.style or ''):match('^(.-)color: (.*)')
      if not colour or FORMAT == 'html' or (FORMAT == 'typst' and kind == '') then return nil end
      return span.content .. pandoc.List { pandoc.RawInline('tex', ('\\%s{%s}'):format(kind == '' and 'textcolor' or 'colorbox', colour)) }
    end,
  }
  return not is_lost and #blocks > 0 and blocks or nil
end

-- No edit can land in what a command stands for.
local function generated(inlines)
  if not inlines:find_if(function(inline) return inline.t ~= 'RawInline' end) then return inlines end
  return FORMAT == 'docx' and pandoc.List { pandoc.Span(inlines, pandoc.Attr('', { 'rev-generated' })) } or inlines
end

local function read_inline(raw)
  local blocks = is_latex(raw) and read(raw.text)
  if not blocks or blocks:find_if(function(block) return block.t == 'RawBlock' end) then return nil end
  local words = pandoc.utils.blocks_to_inlines(blocks)
  if #words == 1 and words[1].t == 'RawInline' then return nil end
  local inlines = pandoc.List(generated(words))
  -- The reader trims the space that a macro ends in. One after a command's name is no space.
  if raw.text:match('%s$') and not raw.text:match('\\%a+%s+$') then inlines:insert(pandoc.Space()) end
  return inlines
end

local function read_block(raw)
  local blocks = is_latex(raw) and read(raw.text)
  if not blocks or not blocks:find_if(function(block) return block.t ~= 'RawBlock' end) then return nil end
  local function mark(block)
    block.content = generated(block.content)
    return block
  end
  return blocks:walk { Para = mark, Plain = mark, Header = mark }
end

return { { RawInline = read_inline, RawBlock = read_block } }
