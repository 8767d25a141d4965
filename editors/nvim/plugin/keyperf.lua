require("keyperf.commands").define()
