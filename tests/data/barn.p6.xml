<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented plan, the same as barn.xer. -->
<APIBusinessObjects>
<Calendar><ObjectId>5</ObjectId><Name>Four tens</Name><HoursPerDay>10</HoursPerDay><StandardWorkWeek>
    <StandardWorkHours><DayOfWeek>Sunday</DayOfWeek><WorkTime/></StandardWorkHours>
    <StandardWorkHours><DayOfWeek>Monday</DayOfWeek><WorkTime><Start>07:00:00</Start><Finish>16:59:00</Finish></WorkTime></StandardWorkHours>
    <StandardWorkHours><DayOfWeek>Tuesday</DayOfWeek><WorkTime><Start>07:00:00</Start><Finish>16:59:00</Finish></WorkTime></StandardWorkHours>
    <StandardWorkHours><DayOfWeek>Wednesday</DayOfWeek><WorkTime><Start>07:00:00</Start><Finish>16:59:00</Finish></WorkTime></StandardWorkHours>
    <StandardWorkHours><DayOfWeek>Thursday</DayOfWeek><WorkTime><Start>07:00:00</Start><Finish>16:59:00</Finish></WorkTime></StandardWorkHours>
    <StandardWorkHours><DayOfWeek>Friday</DayOfWeek><WorkTime/></StandardWorkHours>
    <StandardWorkHours><DayOfWeek>Saturday</DayOfWeek><WorkTime/></StandardWorkHours></StandardWorkWeek><HolidayOrExceptions><HolidayOrException><Date>2030-01-09T00:00:00</Date><WorkTime/></HolidayOrException></HolidayOrExceptions></Calendar>
<Resource><ObjectId>7</ObjectId><Name>Crew</Name><ResourceType>Labor</ResourceType></Resource>
<ResourceRate><ResourceObjectId>7</ResourceObjectId><MaxUnitsPerTime>2</MaxUnitsPerTime><PricePerUnit>50</PricePerUnit></ResourceRate>
<Project>
  <ObjectId>1</ObjectId><Id>Barn</Id><ActivityDefaultCalendarObjectId>5</ActivityDefaultCalendarObjectId>
  <PlannedStartDate>2030-01-07T00:00:00</PlannedStartDate><DataDate>2030-01-08T00:00:00</DataDate>
  <WBS><ObjectId>2</ObjectId><SequenceNumber>20</SequenceNumber><Name>Frame</Name></WBS>
  <WBS><ObjectId>3</ObjectId><SequenceNumber>10</SequenceNumber><Name>Ground</Name></WBS>
  <Activity><ObjectId>14</ObjectId><WBSObjectId>2</WBSObjectId><CalendarObjectId>5</CalendarObjectId><Id>A40</Id><Name>Done</Name><Type>Finish Milestone</Type></Activity>
  <Activity><ObjectId>13</ObjectId><WBSObjectId>2</WBSObjectId><CalendarObjectId>5</CalendarObjectId><Id>A30</Id><Name>Raise</Name><PlannedDuration>20</PlannedDuration><PrimaryConstraintType>Start On or After</PrimaryConstraintType><PrimaryConstraintDate>2030-01-21T07:00:00</PrimaryConstraintDate></Activity>
  <Activity><ObjectId>12</ObjectId><WBSObjectId>3</WBSObjectId><CalendarObjectId>5</CalendarObjectId><Id>A20</Id><Name>Pour</Name><PlannedDuration>10</PlannedDuration></Activity>
  <Activity><ObjectId>11</ObjectId><WBSObjectId>3</WBSObjectId><CalendarObjectId>5</CalendarObjectId><Id>A10</Id><Name>Dig</Name><PlannedDuration>50</PlannedDuration><RemainingDuration>10</RemainingDuration><ActualStartDate>2030-01-07T07:00:00</ActualStartDate></Activity>
  <Relationship><PredecessorActivityObjectId>11</PredecessorActivityObjectId><SuccessorActivityObjectId>12</SuccessorActivityObjectId><Type>Finish to Start</Type><Lag>10</Lag></Relationship>
  <Relationship><PredecessorActivityObjectId>12</PredecessorActivityObjectId><SuccessorActivityObjectId>13</SuccessorActivityObjectId><Type>Finish to Start</Type><Lag>0</Lag></Relationship>
  <Relationship><PredecessorActivityObjectId>13</PredecessorActivityObjectId><SuccessorActivityObjectId>14</SuccessorActivityObjectId><Type>Finish to Start</Type><Lag>0</Lag></Relationship>
  <ResourceAssignment><ActivityObjectId>12</ActivityObjectId><ResourceObjectId>7</ResourceObjectId><PlannedUnitsPerTime>2</PlannedUnitsPerTime><PlannedCost>1000</PlannedCost></ResourceAssignment>
  <ActivityExpense><ActivityObjectId>13</ActivityObjectId><PlannedCost>250</PlannedCost></ActivityExpense>
</Project>
</APIBusinessObjects>
