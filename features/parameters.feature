Feature: Parameter changes
  Only the authority changes parameters, and a session keeps those that it started with.

  Scenario: A new price counts from the next session
    When the authority sets compute_units_to_tokens_multiplier of shared to 84000000
    And 2 relays are sent to "echo"
    And the session settles
    Then 2 relays are paid for, at 8400 upokt in all
    When the next session starts
    And 2 relays are sent to "echo"
    And the session settles
    Then 2 relays are paid for, at 16800 upokt in all

  Scenario: Fewer seats count from the next session
    When the authority sets num_suppliers_per_session of session to 1
    Then the session of "echo" has 3 suppliers
    When the next session starts
    Then the session of "echo" has 1 supplier

  Scenario: The RelayMiner follows a change of the session's length
    When the authority sets num_blocks_per_session of shared to 14
    And the next session starts
    And 3 relays are sent to "echo"
    And the session settles
    Then 3 relays are paid for, at 12600 upokt in all

  Scenario: Nobody else may change a parameter
    When "alice" tries to set the suppliers of a session to 1
    Then the transaction is refused with "authority"
