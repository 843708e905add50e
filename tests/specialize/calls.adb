--  Values pass through parameters, results, globals and rendezvous, unless two callers differ.
--  args: 2 5
--  set: Level=2
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Calls is
   Level : Integer := 0;
   Other : constant Integer := Integer'Value (Argument (2));
   Scale : Integer := 1;
   Reply : Integer;

   procedure Log (Text : String) is  --  @out
   begin  --  @out
      if Level > 2 then  --  @out
         Put_Line ("=" & Text);  --  @out
      end if;  --  @out
   end Log;  --  @out

   function Double (N : Integer) return Integer is (2 * N);  --  @out

   procedure Choose (N : Integer; Result : out Integer) is
   begin
      Put_Line ("= choosing");
      if N = 4 then  --  @out
         Result := 10;
      else  --  @out
         Result := 20;  --  @out
      end if;  --  @out
   end Choose;

   procedure Either (N : Integer) is
   begin
      if N = 2 then  --  @in
         Put_Line ("= two");  --  @in
      end if;
   end Either;

   procedure Descend (Depth : Natural) is
      Mine : Integer := 0;
      procedure Mark is
      begin
         Mine := Depth;
      end Mark;
   begin
      Mark;
      if Depth > 0 then  --  @in
         Descend (Depth - 1);
      end if;
      Put_Line ("=" & Mine'Img);  --  @in
   end Descend;

   task Server is
      entry Start (Mode : Integer; Answer : out Integer);
      entry Fast;
      entry Slow;
   end Server;

   task body Server is
      Is_Fast : Boolean;
   begin
      accept Start (Mode : Integer; Answer : out Integer) do
         Is_Fast := Mode = 2;  --  @out
         Answer := Mode + 1;  --  @becomes Answer := 3;
      end Start;
      select
         when not Is_Fast =>  --  @out
            accept Slow;  --  @out
            Put_Line ("= slow");  --  @out
      or  --  @out
         when Is_Fast =>  --  @out
            accept Fast;  --  @in
      or
         terminate;  --  @in
      end select;
   end Server;
begin
   Level := Integer'Value (Argument (1));  --  @out
   Log ("starting");  --  @out
   Choose (Double (Level), Scale);  --  @becomes Choose (4, Scale);
   Put_Line ("=" & Integer'Image (Other * Scale));  --  @becomes Put_Line ("=" & Integer'Image (Other * 10));
   Either (Level);  --  @becomes Either (2);
   Either (Other);
   Descend (Level);
   Server.Start (Level, Reply);  --  @becomes Server.Start (2, Reply);
   if Reply = 3 then  --  @out
      Server.Fast;  --  @in
   end if;  --  @out
end Calls;
