<?xml version="1.0" encoding="UTF-8"?>
<Project xmlns="http://schemas.microsoft.com/project">
  <Title>An invented plan with one date that its links do not give</Title>
  <StartDate>2030-01-07T08:00:00</StartDate>
  <Tasks>
    <Task><UID>1</UID><ID>1</ID><Name>Dig</Name><OutlineLevel>1</OutlineLevel><Start>2030-01-07T08:00:00</Start><Finish>2030-01-07T17:00:00</Finish><Duration>PT8H0M0S</Duration></Task>
    <Task><UID>2</UID><ID>2</ID><Name>Pour</Name><OutlineLevel>1</OutlineLevel><Start>2030-01-10T08:00:00</Start><Finish>2030-01-10T17:00:00</Finish><Duration>PT8H0M0S</Duration><PredecessorLink><PredecessorUID>1</PredecessorUID><Type>1</Type></PredecessorLink></Task>
  </Tasks>
</Project>
