Feature: Relaying
  The gateway turns a plain request into a signed relay, and a supplier forwards it to its back end.

  Scenario: Requests reach the back end and come back
    When 5 relays are sent to "echo"
    Then the back end has seen 5 requests
    And each reply is the back end's answer to its request

  Scenario: Relays go on in the next session
    When 1 relay is sent to "echo"
    And the next session starts
    And 1 relay is sent to "echo"
    Then the gateway answers 200
    And the back end has seen 2 requests

  Scenario: A service without an application gets no relay
    When 1 relay is sent to "unknown"
    Then the gateway answers 404
    And the back end has seen 0 requests
