-- Types a mistake into main.slo, asks for a hover and a definition, and prints what the editor then shows.
local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "no " .. what)
end

local function say(text)
  io.stdout:write(text, "\n")
end

local function session()
  vim.cmd("edit main.slo")
  await("server", function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client and client.initialized
  end)

  vim.api.nvim_buf_set_lines(0, 4, 4, true, { '  (println "😀я" missing (shapes.area 2))' })
  await("diagnostic", function()
    return #vim.diagnostic.get(0) > 0
  end)
  local found = vim.diagnostic.get(0)[1]
  local marked = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1]
  say("diagnostic: " .. marked .. ": " .. found.message)

  vim.fn.search("area")
  vim.lsp.buf.hover()
  await("hover", function()
    return #vim.api.nvim_list_wins() == 2
  end)
  local shown = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2]), 0, -1, true)
  say("hover: " .. table.concat(shown, " "))

  vim.lsp.buf.definition()
  await("definition", function()
    return vim.fn.expand("%:t") ~= "main.slo"
  end)
  say("definition: " .. vim.fn.expand("%:t") .. ":" .. vim.fn.line(".") .. ":" .. vim.fn.col("."))
end

local ok, problem = pcall(session)
if not ok then
  say(problem)
end
vim.cmd("qall!")
