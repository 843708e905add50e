--  What a task, a handler, an access value or a device may change is not folded.
--  args: 1
--  set: Shared=1 Pointed=1 Handled=1 Port=1 Barred=1 Steady=1
with Ada.Command_Line; use Ada.Command_Line;
with Ada.Text_IO;      use Ada.Text_IO;

procedure Changed is
   Shared  : Integer := Integer'Value (Argument (1));  --  @becomes Shared  : Integer := 1;
   Pointed : aliased Integer := Integer'Value (Argument (1));
   Handled : Integer := Integer'Value (Argument (1));
   Port    : Integer := Integer'Value (Argument (1)) with Volatile;
   Barred  : Integer := Integer'Value (Argument (1));
   Steady  : Integer := Integer'Value (Argument (1));  --  @out
   Early   : Integer := 0;  --  @out
   Late    : Integer := 0;
   Waving, Is_Seen : Boolean := False;
   Pointer : constant access Integer := Pointed'Access;

   protected Gate is
      entry Pass;
      procedure Open;
   private
      Is_Open : Boolean := False;
   end Gate;

   protected body Gate is
      entry Pass when Is_Open is
      begin
         Barred := 2;  --  @in
      end Pass;
      procedure Open is
      begin
         Is_Open := True;
      end Open;
   end Gate;

   task Writer is
      entry Write;
   end Writer;

   task body Writer is
   begin
      accept Write do
         if Steady = 1 then  --  @out
            Shared := 2;  --  @in
         end if;  --  @out
      end Write;
   end Writer;

   procedure Fail is
   begin
      Handled := 2;  --  @in
      Put_Line (Argument (9));
      Handled := 1;
   end Fail;
begin
   Shared := 1;
   Writer.Write;
   Put_Line ("=" & Shared'Img);  --  @in
   Pointer.all := 2;
   Put_Line ("=" & Pointed'Img);  --  @in
   Put_Line ("=" & Port'Img);  --  @in
   begin
      Fail;
      Put_Line ("=" & Handled'Img);  --  @becomes Put_Line ("=" & Integer'Image (1));
   exception
      when Constraint_Error =>
         Put_Line ("=" & Handled'Img);  --  @in
   end;
   select
      Gate.Pass;
   then abort
      Barred := 1;
      Gate.Open;
      Put_Line (Barred'Img);  --  @in
   end select;
   Put_Line ("=" & Barred'Img);  --  @in
   Late := 1;
   Early := 1;
   declare
      task Reader is
         entry Go;
      end Reader;
      task body Reader is
      begin
         accept Go;
         Put_Line ("=" & Early'Img);  --  @becomes Put_Line ("=" & Integer'Image (1));
         Put_Line ("=" & Late'Img);  --  @in
         Waving := True;  --  @in
         while not Is_Seen loop
            null;
         end loop;
         Waving := False;
      end Reader;
   begin
      Late := 2;
      Reader.Go;
      while not Waving loop
         delay 0.0;
      end loop;
      Is_Seen := True;
   end;
end Changed;
