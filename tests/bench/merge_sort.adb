--  Sorts random numbers and keeps some figures on them. Its arguments are how many, and "up" or
--  "down". Prints the least, then the microseconds of processor time that the work took.
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Merge_Sort is
   function Clock return Long_Integer with Import, Convention => C;

   type Numbers is array (Positive range <>) of Integer;
   type Seed is mod 2**32;

   Count        : constant Positive := Positive'Value (Argument (1));
   Data, Spare  : constant access Numbers := new Numbers (1 .. Count);
   State        : Seed := 1;
   Merges, Head : Integer := 0;
   Start        : Long_Integer;

   procedure Merge (Items, Work : in out Numbers; Low, Middle, High : Positive) is
      Left  : Positive := Low;
      Right : Positive := Middle + 1;
   begin
      for Place in Low .. High loop
         if Right > High or else (Left <= Middle and then Items (Left) <= Items (Right)) then
            Work (Place) := Items (Left);
            Left := Left + 1;
         else
            Work (Place) := Items (Right);
            Right := Right + 1;
         end if;
      end loop;
      for Place in Low .. High loop
         Items (Place) := Work (Place);
      end loop;
      Merges := Merges + 1;
   end Merge;

   procedure Sort (Items, Work : in out Numbers; Low, High : Positive) is
      Middle : constant Positive := (Low + High) / 2;
   begin
      if Low < High then
         Sort (Items, Work, Low, Middle);
         Sort (Items, Work, Middle + 1, High);
         Merge (Items, Work, Low, Middle, High);
      end if;
   end Sort;

   procedure Turn (Items : in out Numbers) is
      Kept : Integer;
   begin
      for Place in 1 .. Count / 2 loop
         Kept := Items (Place);
         Items (Place) := Items (Count + 1 - Place);
         Items (Count + 1 - Place) := Kept;
      end loop;
   end Turn;
begin
   Spare.all := (others => 0);
   for Place in Data'Range loop
      State := State * 1664525 + 1013904223;
      Data (Place) := Integer (State / 2**12);
      if Data (Place) < 0 then
         Data (Place) := -Data (Place);
      end if;
   end loop;
   Data (Count / 2) := -1;
   Start := Clock;
   Sort (Data.all, Spare.all, 1, Count);
   if Argument (2) = "down" then
      Turn (Data.all);
   end if;
   Head := Data (1);
   Put_Line (Head'Img);  --  @at Head
   Put_Line (Long_Integer'Image (Clock - Start));
end Merge_Sort;
