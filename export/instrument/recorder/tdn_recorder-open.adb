--  Written by tdn: makes the trace file and maps it.
pragma Ada_2012;
pragma Style_Checks (Off);
pragma Warnings (Off);

separate (Tdn_Recorder)
procedure Open is
   function Getenv (Name : Address) return Address
     with Import, Convention => C, External_Name => "getenv";
   procedure Unsetenv (Name : Address) with Import, Convention => C, External_Name => "unsetenv";
   function Fopen (Path, Mode : Address) return Address
     with Import, Convention => C, External_Name => "fopen";
   function Fileno (Stream : Address) return Integer
     with Import, Convention => C, External_Name => "fileno";
   procedure Fclose (Stream : Address) with Import, Convention => C, External_Name => "fclose";
   function Ftruncate (Descriptor : Integer; Length : Long) return Integer
     with Import, Convention => C, External_Name => "ftruncate";
   procedure Copy (To, From : Address; Length : Long)
     with Import, Convention => C, External_Name => "memcpy";
   procedure Create_Key (Key, Destructor : Address)
     with Import, Convention => C, External_Name => "pthread_key_create";
   procedure Perror (Text : Address) with Import, Convention => C, External_Name => "perror";
   procedure Quit (Status : Integer) with Import, Convention => C, External_Name => "_exit";

   Variable  : constant String := "TDN_TRACE" & ASCII.NUL;
   Default   : constant String := "tdn.trace" & ASCII.NUL;
   Mode      : constant String := "w+" & ASCII.NUL;
   Complaint : constant String := "tdn: cannot record the trace" & ASCII.NUL;

   Path   : constant Address := Getenv (Variable'Address);
   Stream : constant Address :=
     Fopen ((if Path = Null_Address then Default'Address else Path), Mode'Address);
begin
   if Stream /= Null_Address and then Ftruncate (Fileno (Stream), Tables.Length) = 0
     and then Map (To_Long (Head'Address), Tables.Head_Length, Tables.Map_Shared + Tables.Map_Fixed,
                   Fileno (Stream)) /= 0
   then
      File := Map (0, Tables.Length, Tables.Map_Shared, Fileno (Stream));
   end if;
   if File = 0 or else (Tables.Pair_Room /= 0 and then not Shadows.Open) then
      Perror (Complaint'Address);
      Quit (2);
   end if;
   Fclose (Stream);
   Unsetenv (Variable'Address);  --  a program that starts itself must not truncate this file
   Copy (To_Address (File), Tables.Beginning'Address, Tables.Marks_Offset);
   Create_Key (Ending_Key'Address, End_Task'Address);
   Register;
end Open;
