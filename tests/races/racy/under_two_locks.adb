--  Two objects of a protected type do not exclude each other, nor do two protected functions.
procedure Under_Two_Locks is
   Calls, Looks : Integer := 0;
   protected type Guard is
      procedure Count;
      function Look return Integer;
   end Guard;
   protected body Guard is
      procedure Count is
      begin
         Calls := Calls + 1;  --  @race
      end Count;
      function Look return Integer is
      begin
         Looks := 1;  --  @race
         return 0;
      end Look;
   end Guard;
   Left, Right : Guard;

   task Helper;
   task body Helper is
      Seen : constant Integer := Left.Look;
   begin
      Left.Count;
      if Left.Look = Seen then
         null;
      end if;
   end Helper;
begin
   Right.Count;
   if Left.Look = 0 then
      null;
   end if;
end Under_Two_Locks;
