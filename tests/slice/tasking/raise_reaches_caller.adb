--  An exception that leaves an accept is raised in the caller too.

with Ada.Text_IO; use Ada.Text_IO;

procedure Raise_Reaches_Caller is
   Refused : exception;
   Limit   : Integer := 3;  --  @in
   Result  : Integer := 0;

   task Gate is
      entry Pass;
   end Gate;

   task body Gate is
   begin
      accept Pass do
         if Limit > 2 then  --  @in
            raise Refused;  --  @in
         end if;
      end Pass;
   exception
      when Refused =>
         null;
   end Gate;
begin
   begin
      Gate.Pass;  --  @in
   exception
      when Refused =>
         Result := 1;  --  @in
         Put_Line (Integer'Image (Result));  --  @at Result
   end;
end Raise_Reaches_Caller;
