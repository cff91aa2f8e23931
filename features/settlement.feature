Feature: Settlement
  A relay of "echo" costs 4,200 upokt. Suppliers get 70% of that, and of the 10% that is minted on top.

  Scenario: The application pays, and the suppliers earn
    Given the suppliers' balances are noted
    When 10 relays are sent to "echo"
    And the session settles
    Then 10 relays are paid for, at 42000 upokt in all
    And the suppliers have earned 32340 upokt
    And the application "echo-app" has a stake of 99999953800 upokt
    And no supplier is slashed

  Scenario: A claim without its proof is not paid, and costs stake
    Given the network loses every MsgSubmitProof
    When 1 relay is sent to "echo"
    And the session settles
    Then 0 relays are paid for, at 0 upokt in all
    And a supplier is slashed 320000000 upokt

  Scenario: Relays that were never claimed cost nobody anything
    Given the network loses every MsgCreateClaim
    When 1 relay is sent to "echo"
    And the session settles
    Then the application "echo-app" has a stake of 100000000000 upokt
    And no supplier is slashed
