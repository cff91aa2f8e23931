version: v2
modules:
  - path: proto
lint:
  use: [BASIC]
  # Names are part of the protocol, and some of Pocket's and CometBFT's are not snake case.
  except: [FIELD_LOWER_SNAKE_CASE, ONEOF_LOWER_SNAKE_CASE]
breaking:
  use: [PACKAGE]
