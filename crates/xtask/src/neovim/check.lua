-- Works on the files of `project` as a user would, through Neovim's own commands.

local PATIENCE_MS = 30000

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

local function has(text, part)
  return text:find(part, 1, true) ~= nil
end

local function await(what, holds)
  if not vim.wait(PATIENCE_MS, holds, 10) then
    error(("no %s in:\n%s\n%s"):format(what, text_of(0), vim.inspect(vim.diagnostic.get())), 2)
  end
  io.write("neovim: ", what, "\n")
end

local function expect(found, wanted)
  if not vim.deep_equal(found, wanted) then
    error(("found %s, not %s"):format(vim.inspect(found), vim.inspect(wanted)), 2)
  end
end

local function open(name)
  vim.cmd("silent hide edit " .. name)
  await("server for " .. name, function()
    return vim.lsp.get_clients({ bufnr = 0, name = "dotpanel" })[1] ~= nil
  end)
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, "cW") > 0, pattern)
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "ntx", false)
end

local function is_sound()
  return #vim.diagnostic.get() == 0
end

-- The one fault of this buffer: the text that it marks, and its message.
local function fault()
  await("diagnostic", function()
    return #vim.diagnostic.get(0) == 1
  end)
  local it = vim.diagnostic.get(0)[1]
  return vim.api.nvim_buf_get_text(0, it.lnum, it.col, it.end_lnum, it.end_col, {})[1], it.message
end

-- What `request` would put in a list.
local function listed(what, request)
  local items
  request({
    on_list = function(list)
      items = list.items
    end,
  })
  await(what, function()
    return items ~= nil
  end)
  return items
end

-- The file of each item, and the four bytes at its place.
local function places(items)
  local found = vim.tbl_map(function(item)
    return vim.fs.basename(item.filename) .. " " .. item.text:sub(item.col, item.col + 3)
  end, items)
  table.sort(found)
  return found
end

open("scene.ron")
open("kettle.ron")

go_to([[{\zstemp]])
press("ciwtmep<Esc>")
local marked, message = fault()
expect({ marked, has(message, "did you mean `temp`?") }, { "tmep", true })

press("ciwte<Esc>")
go_to([[{te\zs}]])
local client, buffer = vim.lsp.get_clients({ bufnr = 0 })[1], vim.fn.bufnr()
local position = vim.lsp.util.make_position_params(0, client.offset_encoding)
local offered = client:request_sync("textDocument/completion", position, PATIENCE_MS, buffer).result
vim.lsp.util.apply_text_edits({ offered[1].textEdit }, buffer, client.offset_encoding)
await("completion that mends it", function()
  return has(text_of(0), "Water {temp}") and is_sound()
end)

go_to("home")
vim.lsp.buf.hover()
await("hover with a picture", function()
  local window = vim.b.lsp_floating_preview
  return window ~= nil and has(text_of(vim.api.nvim_win_get_buf(window)), "│Water 20")
end)

go_to([[{\zstemp]])
expect(places(listed("definition", vim.lsp.buf.definition)), { "gauges.ron temp" })
local references = listed("references", function(options)
  vim.lsp.buf.references(nil, options)
end)
expect(places(references), { "gauges.ron temp", "kettle.ron temp", "kettle.ron temp" })

local outline = listed("outline", vim.lsp.buf.document_symbol)
assert(
  vim.iter(outline):any(function(item)
    return has(item.text, "home") and item.lnum == 7
  end),
  vim.inspect(outline)
)

vim.lsp.buf.rename("heat")
await("rename", function()
  return has(text_of(0), 'Water {heat}"), Gauge(var: "heat")')
end)
open("gauges.ron")
assert(has(text_of(0), '"heat": Number') and has(text_of(0), 'renamed_from: ["temp"]'), text_of(0))

open("de.po")
go_to([[Wasser {\zsheat]])
press("ciwhaet<Esc>")
expect(fault(), "{haet}")
press("ciwheat<Esc>")
await("sound project", is_sound)
