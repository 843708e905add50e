--  Outer variables are touched only within the operations of one protected object.
procedure Under_One_Lock is
   type Pair is record
      Low, High : Integer := 0;
   end record;
   Calls  : Integer := 0;
   Bounds : Pair;

   procedure Count is
   begin
      Calls := Calls + 1;
   end Count;

   protected Guard is
      procedure Widen (P : in out Pair);
      function Seen return Integer;
   end Guard;
   protected body Guard is
      procedure Widen (P : in out Pair) is
      begin
         P.High := P.High + 1;
         Count;
      end Widen;
      function Seen return Integer is (Calls);
   end Guard;

   procedure Grow (P : in out Pair) is
   begin
      if Guard.Seen < 9 then
         Guard.Widen (P);
      end if;
   end Grow;

   task type Worker;
   task body Worker is
   begin
      Grow (Bounds);
   end Worker;
   Crew : array (1 .. 2) of Worker;
begin
   Grow (Bounds);
end Under_One_Lock;
