--  An imported name is the exported object, and the variants of a union share their storage.
with Ada.Text_IO; use Ada.Text_IO;
procedure External_Names is
   type Word (Is_Signed : Boolean := True) is record
      case Is_Signed is
         when True => Signed : Integer;
         when False => Unsigned : Natural;
      end case;
   end record
     with Unchecked_Union;
   Given : Integer := 0 with Export, Volatile, External_Name => "counter";
   Other : Integer := 0 with Export, Volatile, External_Name => "spare";  --  @out
   Taken : Integer with Volatile;
   pragma Import (C, Taken, "counter");
   Both  : Word;
   Sum   : Integer;
begin
   Given := 4;  --  @in
   Other := 5;  --  @out
   Both.Signed := 6;  --  @in
   Sum := Taken + Both.Unsigned;  --  @in
   Put_Line (Sum'Image);  --  @at Sum
end External_Names;
