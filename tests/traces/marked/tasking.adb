--  Each procedure is one trap for a slice of a run across tasks. The argument is 2.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Tasking is
   Two : constant Integer := Integer'Value (Argument (1));
   type Row is array (1 .. 4) of Integer;

   protected Shelf is
      procedure Put (Place, Value : Integer);
      entry Take (Place : Integer; Value : out Integer);
   private
      Items : Row := (others => 0);  --  @out-from d3
      Count : Natural := 0;
   end Shelf;

   protected body Shelf is
      procedure Put (Place, Value : Integer) is
      begin
         Items (Place) := Value;  --  @in
         Count := Count + 1;  --  @out-from dynamic
      end Put;

      entry Take (Place : Integer; Value : out Integer) when Count = 2 is
      begin
         Value := Items (Place);  --  @in
      end Take;
   end Shelf;

   --  The entry body may be run by the task that opens its barrier.
   procedure Shelved is
      task Filler;
      task body Filler is
         A, B : Integer;
      begin
         A := 10;  --  @out-from dynamic
         B := 20;  --  @in
         Shelf.Put (Two, B);  --  @in
         Shelf.Put (1, A);  --  @out-from dynamic
      end Filler;
      Got : Integer;
   begin
      Shelf.Take (Two, Got);  --  @in
      Put_Line (Got'Img);  --  @at Got
   end Shelved;

   --  Each caller gets the answer to its own question, whichever came first.
   procedure Partners is
      task Server is
         entry Square (N : Integer; Result : out Integer);
      end Server;
      task body Server is
      begin
         loop
            select
               accept Square (N : Integer; Result : out Integer) do
                  Result := N * N;  --  @in
               end Square;
            or
               terminate;
            end select;
         end loop;
      end Server;
      task Rival;
      task body Rival is
         Question, Answer : Integer;
      begin
         Question := 3;  --  @out-from dynamic
         Server.Square (Question, Answer);  --  @out-from dynamic
      end Rival;
      Question, Answer : Integer;
   begin
      Question := 4;  --  @in
      Server.Square (Question, Answer);  --  @in
      Put_Line (Answer'Img);  --  @at Answer
   end Partners;

   procedure Handed_Over is
      Slots : Row;
      task Writer is
         entry Done;
      end Writer;
      task body Writer is
      begin
         Slots (Two) := 1;  --  @in
         Slots (Two + 1) := 2;  --  @out-from d3
         accept Done;  --  @out-from dynamic
      end Writer;
   begin
      Writer.Done;  --  @out-from dynamic
      Put_Line (Slots (Two)'Img);  --  @at Slots
   end Handed_Over;

   --  No probe can tell when a polled variable was written.
   procedure Polled is
      Level : Integer := 0 with Atomic;
      task Raiser;
      task body Raiser is
      begin
         Level := Two;  --  @in
      end Raiser;
   begin
      while Level = 0 loop
         delay 0.001;
      end loop;
      Put_Line (Level'Img);  --  @at Level
   end Polled;

   procedure Requeued is
      task Desk is
         entry Ask (N : in out Integer);
         entry Answer (N : in out Integer);
      end Desk;
      task body Desk is
      begin
         accept Ask (N : in out Integer) do
            N := N + 1;  --  @in
            requeue Answer;  --  @in
         end Ask;
         accept Answer (N : in out Integer) do
            N := N * 2;  --  @in
         end Answer;
      end Desk;
      N : Integer;
   begin
      N := 5;  --  @in
      Desk.Ask (N);  --  @in
      Put_Line (N'Img);  --  @at N
   end Requeued;

   procedure Impatient is
      task Sleeper is
         entry Wake (N : out Integer);
         entry Stop;
      end Sleeper;
      task body Sleeper is
      begin
         accept Stop;
         if Two > 2 then
            accept Wake (N : out Integer) do
               N := 1;  --  @out-from call-mark
            end Wake;
         end if;
      end Sleeper;
      N : Integer;
   begin
      select
         Sleeper.Wake (N);
      else
         N := 2;  --  @in
      end select;
      Sleeper.Stop;
      Put_Line (N'Img);  --  @at N
   end Impatient;
begin
   Shelved;
   Partners;
   Handed_Over;
   Polled;
   Requeued;
   Impatient;
end Tasking;
