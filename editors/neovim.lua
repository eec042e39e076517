-- Slovo and SuayLang for Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/slovo.lua.
-- If glagol is not on PATH, set vim.g.glagol to its path.

local languages = {
  slovo = { extension = "slo", comment = "; %s" },
  suay = { extension = "suay", comment = "# %s" },
}

-- Colours that need no list of words. In Slovo, the head of every form stands out.
local syntax = {
  slovo = [=[
    syntax match Statement /(\@1<=[^[:space:]()"';]\+/
    syntax match Number /\k\@1<!-\=\d[[:alnum:]_.]*/
    syntax match Character /'\%(\\u{\x*}\|\\.\|[^\\']\)'/
    syntax region String start=/"/ skip=/\\./ end=/"\|$/
    syntax match Comment /;.*/
  ]=],
  suay = [=[
    syntax match Number /\<\d\+\%(\.\d\+\)\=/
    syntax region String start=/"/ skip=/\\./ end=/"\|$/
    syntax match Comment /\%(⍝\|\/\/\|#\%([utf]\>\)\@!\).*/
  ]=],
}

-- The nearest folder that holds a project or a repository, or else the file's own.
local function root_of(file)
  local start = vim.fn.fnamemodify(file, ":p:h")
  local dir, previous = start, nil
  while dir ~= previous do
    for _, marker in ipairs({ "MODULE.bazel", ".git" }) do
      if vim.fn.getftype(dir .. "/" .. marker) ~= "" then
        return dir
      end
    end
    dir, previous = vim.fn.fnamemodify(dir, ":h"), dir
  end
  return start
end

local clients = {} -- by root, for Neovim 0.7, which has no vim.lsp.start to reuse them

local function attach(buffer)
  local file = vim.api.nvim_buf_get_name(buffer)
  if file == "" or vim.bo[buffer].buftype ~= "" then
    return
  end
  local glagol = vim.g.glagol or "glagol"
  if vim.fn.executable(glagol) ~= 1 then
    vim.notify_once("Cannot run " .. glagol .. ". Put it on PATH, or set vim.g.glagol.", vim.log.levels.WARN)
    return
  end
  local root = root_of(file)
  local config = { name = "glagol", cmd = { glagol, "lsp" }, root_dir = root }
  if vim.lsp.start then
    vim.lsp.start(config, { bufnr = buffer })
    return
  end
  if not (clients[root] and vim.lsp.get_client_by_id(clients[root])) then
    clients[root] = vim.lsp.start_client(config)
  end
  if clients[root] then
    vim.lsp.buf_attach_client(buffer, clients[root])
    -- Later versions set these themselves.
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo[buffer].tagfunc = "v:lua.vim.lsp.tagfunc"
    vim.api.nvim_buf_set_keymap(buffer, "n", "K", "<Cmd>lua vim.lsp.buf.hover()<CR>", { noremap = true })
  end
end

local group = vim.api.nvim_create_augroup("slovo", { clear = true })

for filetype, language in pairs(languages) do
  -- Neovim 0.7 does not consult vim.filetype.add unless it is told to.
  vim.api.nvim_create_autocmd({ "BufNewFile", "BufRead" }, {
    group = group,
    pattern = "*." .. language.extension,
    command = "setfiletype " .. filetype,
  })
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = filetype,
    callback = function(event)
      local options = vim.bo[event.buf]
      options.commentstring, options.expandtab, options.shiftwidth = language.comment, true, 2
      attach(event.buf)
      -- Neovim's own handler of this event clears the syntax, and may run after this one.
      vim.schedule(function()
        if vim.api.nvim_buf_is_loaded(event.buf) and options.syntax == filetype then
          vim.api.nvim_buf_call(event.buf, function()
            vim.cmd(syntax[filetype])
          end)
        end
      end)
    end,
  })
end
