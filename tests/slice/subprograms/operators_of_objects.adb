--  An operator selected from an object is the object's own, whatever its operands.
with Ada.Text_IO; use Ada.Text_IO;
procedure Operators_Of_Objects is
   protected Order is
      function "<" (Left, Right : Integer) return Boolean;
      procedure Turn;
   private
      Sign  : Integer := 1;  --  @in
      Turns : Integer := 0;  --  @out
   end Order;
   protected body Order is
      function "<" (Left, Right : Integer) return Boolean is
        (Sign * Left <= Sign * Right);  --  @in
      procedure Turn is
      begin
         Sign := -Sign;  --  @in
         Turns := Turns + 1;  --  @out
      end Turn;
   end Order;
   Answer : Boolean;
begin
   Order.Turn;  --  @in
   Answer := Order."<" (1, 2);  --  @in
   Put_Line (Answer'Image);  --  @at Answer
end Operators_Of_Objects;
