-- The server writes output files itself. This keeps the buffers in step with them.
local M = {}

---How many times the server has written outputs.
---@type integer
M.written = 0

---Unlike vim.uri_to_bufnr, it makes no buffer.
---@param uri string
---@return integer|nil
local function loaded_buffer(uri)
  local name = vim.uri_to_fname(uri)
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(bufnr) and vim.api.nvim_buf_get_name(bufnr) == name then
      return bufnr
    end
  end
  return nil
end

---An output on disk is right only with the source that it was made from.
---@param bufnr integer
function M.save_source(bufnr)
  vim.api.nvim_buf_call(bufnr, function()
    local was_saved, failure = pcall(vim.cmd, "silent update")
    if not was_saved then
      local cause = tostring(failure):match("E%d+: [^\n]*") or tostring(failure)
      vim.notify("keyperf: the output is ahead of this file until you save it: " .. cause, vim.log.levels.WARN)
    end
  end)
end

---On Linux Neovim watches no files, and the language's own server would go on without the lookup.
---@param source integer
---@param uris string[]
local function tell_other_servers(source, uris)
  local created, changed = 1, 2
  local changes = {}
  for _, uri in ipairs(uris) do
    vim.list_extend(changes, { { uri = uri, type = created }, { uri = uri, type = changed } })
  end
  vim.lsp.buf_notify(source, "workspace/didChangeWatchedFiles", { changes = changes })
end

---Handles keyperf/wroteOutputs.
---@param wrote { source: string, outputs: string[], saveSource: boolean }
function M.on_written(_, wrote)
  M.written = M.written + 1
  for _, uri in ipairs(wrote.outputs) do
    local bufnr = loaded_buffer(uri)
    if bufnr and vim.bo[bufnr].modified then
      vim.notify("keyperf has written " .. vim.fn.bufname(bufnr) .. " anew: :edit! loads it", vim.log.levels.WARN)
    elseif bufnr then
      -- :checktime would wait for the end of a :write, and ask about a file that is new.
      vim.api.nvim_buf_call(bufnr, function()
        vim.cmd("silent edit")
      end)
    end
  end
  local source = loaded_buffer(wrote.source)
  if source then
    tell_other_servers(source, wrote.outputs)
  end
  if source and wrote.saveSource then
    M.save_source(source)
  end
end

return M
