require("keyperf.commands").define()
require("keyperf.sync").start()
