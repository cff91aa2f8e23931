Feature: Staking
  Applications, suppliers and gateways lock coins to take part.

  Background:
    Given "zoe" has 5000000 upokt

  Scenario Outline: A stake leaves the balance
    When "zoe" stakes 2000000 upokt as a <role>
    Then the <role> "zoe" has a stake of 2000000 upokt
    And "zoe" is left with <left> upokt

    Examples: A supplier also pays a fee of 1 upokt
      | role        | left    |
      | application | 3000000 |
      | gateway     | 3000000 |
      | supplier    | 2999999 |

  Scenario: A stake below the minimum is refused
    When "zoe" stakes 999999 upokt as an application
    Then the transaction is refused with "1000000"
    And there is no application "zoe"

  Scenario: A supplier waits for the next session
    When "zoe" stakes 2000000 upokt as a supplier
    Then the session of "demo" has 3 suppliers
    When the next session starts
    Then the session of "demo" has 4 suppliers

  Scenario: An application gets its stake back after unbonding
    When "zoe" stakes 2000000 upokt as an application
    And "zoe" unstakes as an application
    And the next session starts
    Then "zoe" is left with 3000000 upokt
    When the next session starts
    Then "zoe" is left with 5000000 upokt
    And there is no application "zoe"
