--  Adds up some readings. With the argument "audit", a task also looks for the largest.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Survey is
   Audited  : constant Boolean := Argument_Count > 0 and then Argument (1) = "audit";
   Readings : constant array (1 .. 4) of Integer := (3, 9, 4, 1);
   Total    : Integer := 0;

   task Auditor is
      entry Note (Value : Integer);
      entry Report (Largest : out Integer);
   end Auditor;

   task body Auditor is
      Peak : Integer := 0;
   begin
      loop
         select
            accept Note (Value : Integer) do
               Peak := Integer'Max (Peak, Value);
            end Note;
         or
            accept Report (Largest : out Integer) do
               Largest := Peak;
            end Report;
         or
            terminate;
         end select;
      end loop;
   end Auditor;

   procedure Leave_Out_Largest is
      Largest : Integer;
   begin
      Auditor.Report (Largest);
      Total := Total - Largest;
   end Leave_Out_Largest;
begin
   for Reading of Readings loop
      Total := Total + Reading;
      if Audited then
         Auditor.Note (Reading);
      end if;
   end loop;
   if Audited then
      Leave_Out_Largest;
   end if;
   Put_Line (Integer'Image (Total));
end Survey;
