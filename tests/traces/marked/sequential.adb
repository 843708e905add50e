--  Each procedure is one trap for a slice of a run. The argument is 2.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Sequential is
   Two : constant Integer := Integer'Value (Argument (1));  --  @in
   type Row is array (1 .. 8) of Integer;
   Global : Integer := 0;  --  @out-from static

   procedure Overwritten is
      X : Integer := 1;  --  @out-from d3
   begin
      if Two = 2 then  --  @in
         X := 2;  --  @in
      elsif Two = 3 then  --  @out-from statement-mark
         X := 3;  --  @out-from statement-mark
      elsif Two = 4 then
         null;
      else
         X := 4;  --  @out-from call-mark
         New_Line;
      end if;
      if Two > 5 then  --  @out-from statement-mark
         X := 5;  --  @out-from statement-mark
      end if;
      Put_Line (X'Img);  --  @at X
   end Overwritten;

   procedure Set (Items : in out Row; Place, Value : Integer) is
   begin
      Items (Place) := Value;  --  @in
   end Set;

   procedure By_Reference is
      Items : Row := (others => 0);  --  @out-from d3
      A, B  : Integer;
   begin
      A := 10;  --  @out-from dynamic
      B := 20;  --  @in
      Set (Items, 1, A);  --  @out-from dynamic
      Set (Items, Two, B);  --  @in
      Items (Two + 1) := 30;  --  @out-from d3
      Put_Line (Items (Two)'Img);  --  @at Items
   end By_Reference;

   --  A small record is passed as a copy, which has another address.
   procedure By_Copy is
      type Pair is record
         Left, Right : Integer;
      end record;
      procedure Show (Both : Pair) is
      begin
         Put_Line (Both.Left'Img);  --  @at Both.Left
      end Show;
      Both : Pair;
   begin
      Both.Left := Two;  --  @in
      Both.Right := 0;  --  @out-from static
      Show (Both);  --  @in
   end By_Copy;

   procedure Linked is
      type Node;
      type Link is access Node;
      type Node is record
         Value : Integer;
         Next  : Link;
      end record;
      Head, At_Node : Link;
      Steps         : Integer := Two;
   begin
      Head := new Node'(1, null);  --  @out-from d3
      Head := new Node'(2, Head);  --  @in
      Head := new Node'(3, Head);  --  @in
      At_Node := Head;  --  @in
      while Steps > 1 loop  --  @in
         At_Node := At_Node.Next;  --  @in
         Steps := Steps - 1;
      end loop;
      Put_Line (At_Node.Value'Img);  --  @at At_Node.Value
   end Linked;

   --  An assignment that raises leaves the old value.
   procedure Raising is
      X, Y : Integer;
   begin
      X := 7;  --  @in
      Y := 1;  --  @in
      begin
         X := 10 / (Two - 2);
         Y := 2;  --  @out-from statement-mark
      exception
         when Constraint_Error => null;
      end;
      Put_Line (Integer'Image (X + Y));  --  @at
   end Raising;

   --  The function changes the index, so the write is not where it seemed before.
   procedure Side_Effect is
      Items : Row := (others => 0);
      Place : Integer := 1;
      function Advance return Integer is
      begin
         Place := Place + 1;
         return 5;  --  @in
      end Advance;
   begin
      Items (Place) := Advance;  --  @in
      Put_Line (Integer'Image (Items (1) + Items (Two)));  --  @at
   end Side_Effect;

   procedure Packed is
      type Flags is array (1 .. 8) of Boolean with Pack;
      Bits : Flags;
   begin
      Bits (Two) := True;  --  @in
      Bits (Two + 1) := False;
      Put_Line (Bits (Two)'Img);  --  @at Bits
   end Packed;

   function Pick (Depth, First, Second : Integer) return Integer is
   begin
      if Depth = 0 then
         return First;  --  @in
      end if;
      return Pick (Depth - 1, Second, First);  --  @in
   end Pick;

   function Double (N : Integer) return Integer is (2 * N);  --  @in

   procedure Recursive is
      A, B, Result : Integer;
   begin
      A := 1;  --  @in
      B := 2;  --  @out-from dynamic
      Result := Double (Pick (Two, A, B));  --  @in
      Put_Line (Result'Img);  --  @at Result
   end Recursive;

   procedure Looked_Up is
      Items : Row;
      Found : Boolean;
      function Item (Place : Integer) return Integer is (Items (Place));  --  @in
      function Bright (Place : Integer) return Boolean is
        (Place in Row'Range and then Item (Place) > 0);
   begin
      Items (Two) := 1;  --  @in
      Items (Two + 1) := 2;  --  @out-from d3
      Items (Two) := @ + 1;  --  @in
      Found := Bright (Two);  --  @in
      Put_Line (Found'Img);  --  @at Found
   end Looked_Up;

   procedure Lazy is
      Near, Far : Integer;
      Found     : Boolean;
   begin
      Near := Two;  --  @in
      Far := 9;  --  @out-from d3
      Found := Near = 2 or else Far = 2;  --  @in
      Put_Line (Found'Img);  --  @at Found
   end Lazy;

   procedure Last_Round is
      Source, Copy : Integer;
   begin
      Source := 1;  --  @out-from dynamic
      for Round in 1 .. Two loop  --  @in
         Copy := Source;  --  @in
         Source := 2;  --  @in
      end loop;
      Put_Line (Copy'Img);  --  @at Copy
   end Last_Round;

   --  That nothing was raised rests on the test.
   procedure Guarded is
      Limit : Integer;
      procedure Check is
      begin
         if Limit < 0 then  --  @in
            raise Program_Error;  --  @out-from statement-mark
         end if;
      end Check;
   begin
      Limit := Two;  --  @in
      Check;  --  @in
      Put_Line ("passed");  --  @at
   exception
      when Program_Error => null;
   end Guarded;

   --  The body that never runs is not analysed, and still hides the first value.
   procedure Never is  --  @unused
   begin
      New_Line;
      Global := 1;  --  @out-from call-mark
   end Never;
begin
   Overwritten;
   By_Reference;
   By_Copy;
   Linked;
   Raising;
   Side_Effect;
   Packed;
   Recursive;
   Looked_Up;
   Lazy;
   Last_Round;
   if Two = 2 then
      Global := 2;  --  @in
   else
      Never;  --  @out-from call-mark
   end if;
   Put_Line (Global'Img);  --  @at Global
   Guarded;
end Sequential;
