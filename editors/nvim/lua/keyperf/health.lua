local config = require("keyperf.config")

local M = {}

---The reporting functions moved in 0.8, and were renamed in 0.10.
---@param kind "start"|"ok"|"info"|"error"
---@param ... any
local function report(kind, ...)
  local health = vim.health or require("health")
  local say = health[kind] or health["report_" .. kind]
  say(...)
end

function M.check()
  report("start", "keyperf")
  local binary = config.binary()
  if not binary then
    report("error", "the keyperf binary was not found", { config.remedy })
    return
  end
  local version = vim.trim(vim.fn.system({ binary, "version" }))
  if vim.v.shell_error ~= 0 or not vim.startswith(version, "keyperf") then
    report("error", binary .. " does not run as keyperf: " .. version, { config.remedy })
    return
  end
  report("ok", version .. " at " .. binary)
  if require("keyperf").client() then
    report("ok", "the server is running")
  else
    report("info", "the server starts with the first file of type " .. table.concat(config.filetypes, ", "))
  end
end

return M
