-- Starts `indexdsl lsp` in Neovim for each YAML file that has the line `language: 1`.
local clients = {}

local function attach(event)
  if vim.fn.match(vim.api.nvim_buf_get_lines(event.buf, 0, -1, false), [[^language: *["']\?1\>]]) < 0 then
    return
  end
  local root = vim.fn.getcwd()
  local program = vim.fn.exepath("indexdsl") -- On Windows it may be indexdsl.cmd.
  local config = { name = "indexdsl", cmd = { program ~= "" and program or "indexdsl", "lsp" }, root_dir = root }
  if vim.lsp.start then
    vim.lsp.start(config, { bufnr = event.buf })
  else -- Neovim 0.7
    clients[root] = clients[root] or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(event.buf, clients[root])
  end
  vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
end

vim.api.nvim_create_autocmd({ "BufReadPost", "BufWritePost" }, { pattern = { "*.yaml", "*.yml" }, callback = attach })
