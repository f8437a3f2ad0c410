<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented plan. -->
<Project xmlns="http://schemas.microsoft.com/project">
  <Title>Shed</Title>
  <MinutesPerDay>420</MinutesPerDay>
  <Tasks>
    <Task><UID>0</UID><ID>0</ID><Name>Shed</Name><OutlineLevel>0</OutlineLevel></Task>
    <Task><UID>2</UID><ID>5</ID><Name>Roof</Name><OutlineLevel>1</OutlineLevel>
      <PredecessorLink><PredecessorUID>7</PredecessorUID><LinkLag>50</LinkLag><LagFormat>19</LagFormat></PredecessorLink>
      <PredecessorLink><PredecessorUID>3</PredecessorUID><CrossProject>1</CrossProject></PredecessorLink>
    </Task>
    <Task><UID>7</UID><ID>1</ID><Name>Groundwork</Name><OutlineLevel>1</OutlineLevel></Task>
    <Task><UID>3</UID><ID>2</ID><Name>Dig</Name><OutlineLevel>2</OutlineLevel><Duration>PT14H0M0S</Duration></Task>
    <Task><UID>9</UID><ID>3</ID><IsNull>1</IsNull></Task>
    <Task><UID>1</UID><ID>4</ID><Name>Pour</Name><OutlineLevel>2</OutlineLevel>
      <PredecessorLink><PredecessorUID>3</PredecessorUID><Type>3</Type><LinkLag>4200</LinkLag><LagFormat>7</LagFormat></PredecessorLink>
    </Task>
  </Tasks>
</Project>
