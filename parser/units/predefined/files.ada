package Ada.IO_Exceptions is
   Status_Error, Mode_Error, Name_Error, Use_Error : exception;
   Device_Error, End_Error, Data_Error, Layout_Error : exception;
end Ada.IO_Exceptions;

with Ada.IO_Exceptions;
generic
   type Element_Type (<>) is private;
package Ada.Sequential_IO is
   type File_Type is limited private;
   type File_Mode is (In_File, Out_File, Append_File);
   Status_Error : exception renames IO_Exceptions.Status_Error;
   Mode_Error : exception renames IO_Exceptions.Mode_Error;
   Name_Error : exception renames IO_Exceptions.Name_Error;
   Use_Error : exception renames IO_Exceptions.Use_Error;
   Device_Error : exception renames IO_Exceptions.Device_Error;
   End_Error : exception renames IO_Exceptions.End_Error;
   Data_Error : exception renames IO_Exceptions.Data_Error;
   procedure Create
     (File : in out File_Type; Mode : File_Mode := Out_File; Name, Form : String := "");
   procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "");
   procedure Close (File : in out File_Type);
   procedure Delete (File : in out File_Type);
   procedure Reset (File : in out File_Type; Mode : File_Mode);
   procedure Reset (File : in out File_Type);
   procedure Flush (File : File_Type);
   function Mode (File : File_Type) return File_Mode;
   function Name (File : File_Type) return String;
   function Form (File : File_Type) return String;
   function Is_Open (File : File_Type) return Boolean;
   function End_Of_File (File : File_Type) return Boolean;
   procedure Read (File : File_Type; Item : out Element_Type);
   procedure Write (File : File_Type; Item : Element_Type);
private
   type File_Type is new Integer;
end Ada.Sequential_IO;

with Ada.IO_Exceptions;
generic
   type Element_Type is private;
package Ada.Direct_IO is
   type File_Type is limited private;
   type File_Mode is (In_File, Inout_File, Out_File);
   type Count is range 0 .. 2 ** 63 - 1;
   subtype Positive_Count is Count range 1 .. Count'Last;
   Status_Error : exception renames IO_Exceptions.Status_Error;
   Mode_Error : exception renames IO_Exceptions.Mode_Error;
   Name_Error : exception renames IO_Exceptions.Name_Error;
   Use_Error : exception renames IO_Exceptions.Use_Error;
   Device_Error : exception renames IO_Exceptions.Device_Error;
   End_Error : exception renames IO_Exceptions.End_Error;
   Data_Error : exception renames IO_Exceptions.Data_Error;
   procedure Create
     (File : in out File_Type; Mode : File_Mode := Inout_File; Name, Form : String := "");
   procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "");
   procedure Close (File : in out File_Type);
   procedure Delete (File : in out File_Type);
   procedure Reset (File : in out File_Type; Mode : File_Mode);
   procedure Reset (File : in out File_Type);
   procedure Flush (File : File_Type);
   function Mode (File : File_Type) return File_Mode;
   function Name (File : File_Type) return String;
   function Form (File : File_Type) return String;
   function Is_Open (File : File_Type) return Boolean;
   function End_Of_File (File : File_Type) return Boolean;
   procedure Read (File : File_Type; Item : out Element_Type; From : Positive_Count);
   procedure Read (File : File_Type; Item : out Element_Type);
   procedure Write (File : File_Type; Item : Element_Type; To : Positive_Count);
   procedure Write (File : File_Type; Item : Element_Type);
   procedure Set_Index (File : File_Type; To : Positive_Count);
   function Index (File : File_Type) return Positive_Count;
   function Size (File : File_Type) return Count;
private
   type File_Type is new Integer;
end Ada.Direct_IO;

package Ada.Streams is
   type Root_Stream_Type is abstract tagged limited private;
   type Stream_Element is mod 2 ** 8;
   type Stream_Element_Offset is range -2 ** 63 .. 2 ** 63 - 1;
   subtype Stream_Element_Count is Stream_Element_Offset range 0 .. Stream_Element_Offset'Last;
   type Stream_Element_Array is array (Stream_Element_Offset range <>) of aliased Stream_Element;
   procedure Read
     (Stream : in out Root_Stream_Type; Item : out Stream_Element_Array;
      Last : out Stream_Element_Offset) is abstract;
   procedure Write (Stream : in out Root_Stream_Type; Item : Stream_Element_Array) is abstract;
private
   type Root_Stream_Type is abstract tagged limited null record;
end Ada.Streams;

with Ada.IO_Exceptions;
package Ada.Streams.Stream_IO is
   type Stream_Access is access all Root_Stream_Type'Class;
   type File_Type is limited private;
   type File_Mode is (In_File, Out_File, Append_File);
   type Count is range 0 .. 2 ** 63 - 1;
   subtype Positive_Count is Count range 1 .. Count'Last;
   Status_Error : exception renames IO_Exceptions.Status_Error;
   Mode_Error : exception renames IO_Exceptions.Mode_Error;
   Name_Error : exception renames IO_Exceptions.Name_Error;
   Use_Error : exception renames IO_Exceptions.Use_Error;
   Device_Error : exception renames IO_Exceptions.Device_Error;
   End_Error : exception renames IO_Exceptions.End_Error;
   Data_Error : exception renames IO_Exceptions.Data_Error;
   procedure Create
     (File : in out File_Type; Mode : File_Mode := Out_File; Name, Form : String := "");
   procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "");
   procedure Close (File : in out File_Type);
   procedure Delete (File : in out File_Type);
   procedure Reset (File : in out File_Type; Mode : File_Mode);
   procedure Reset (File : in out File_Type);
   procedure Flush (File : File_Type);
   function Mode (File : File_Type) return File_Mode;
   function Name (File : File_Type) return String;
   function Form (File : File_Type) return String;
   function Is_Open (File : File_Type) return Boolean;
   function End_Of_File (File : File_Type) return Boolean;
   function Stream (File : File_Type) return Stream_Access;
   procedure Read
     (File : File_Type; Item : out Stream_Element_Array; Last : out Stream_Element_Offset;
      From : Positive_Count);
   procedure Read
     (File : File_Type; Item : out Stream_Element_Array; Last : out Stream_Element_Offset);
   procedure Write (File : File_Type; Item : Stream_Element_Array; To : Positive_Count);
   procedure Write (File : File_Type; Item : Stream_Element_Array);
   procedure Set_Index (File : File_Type; To : Positive_Count);
   procedure Set_Mode (File : in out File_Type; Mode : File_Mode);
   function Index (File : File_Type) return Positive_Count;
   function Size (File : File_Type) return Count;
private
   type File_Type is new Integer;
end Ada.Streams.Stream_IO;

with Ada.Calendar, Ada.IO_Exceptions;
package Ada.Directories is
   type File_Kind is (Directory, Ordinary_File, Special_File);
   type File_Size is range 0 .. 2 ** 63 - 1;
   type Filter_Type is array (File_Kind) of Boolean;
   type Directory_Entry_Type is limited private;
   type Search_Type is limited private;
   Status_Error : exception renames IO_Exceptions.Status_Error;
   Name_Error : exception renames IO_Exceptions.Name_Error;
   Use_Error : exception renames IO_Exceptions.Use_Error;
   Device_Error : exception renames IO_Exceptions.Device_Error;
   function Current_Directory return String;
   procedure Set_Directory (Directory : String);
   procedure Create_Directory (New_Directory : String; Form : String := "");
   procedure Create_Path (New_Directory : String; Form : String := "");
   procedure Delete_Directory (Directory : String);
   procedure Delete_Tree (Directory : String);
   procedure Delete_File (Name : String);
   procedure Rename (Old_Name, New_Name : String);
   procedure Copy_File (Source_Name, Target_Name : String; Form : String := "");
   function Containing_Directory (Name : String) return String;
   function Extension (Name : String) return String;
   function Base_Name (Name : String) return String;
   function Compose
     (Containing_Directory : String := ""; Name : String; Extension : String := "") return String;
   function Exists (Name : String) return Boolean;
   function Full_Name (Name : String) return String;
   function Full_Name (Directory_Entry : Directory_Entry_Type) return String;
   function Simple_Name (Name : String) return String;
   function Simple_Name (Directory_Entry : Directory_Entry_Type) return String;
   function Kind (Name : String) return File_Kind;
   function Kind (Directory_Entry : Directory_Entry_Type) return File_Kind;
   function Size (Name : String) return File_Size;
   function Size (Directory_Entry : Directory_Entry_Type) return File_Size;
   function Modification_Time (Name : String) return Calendar.Time;
   function Modification_Time (Directory_Entry : Directory_Entry_Type) return Calendar.Time;
   procedure Start_Search
     (Search : in out Search_Type; Directory, Pattern : String;
      Filter : Filter_Type := (others => True));
   procedure End_Search (Search : in out Search_Type);
   function More_Entries (Search : Search_Type) return Boolean;
   procedure Get_Next_Entry
     (Search : in out Search_Type; Directory_Entry : out Directory_Entry_Type);
   procedure Search
     (Directory, Pattern : String; Filter : Filter_Type := (others => True);
      Process : not null access procedure (Directory_Entry : Directory_Entry_Type));
private
   type Directory_Entry_Type is new Integer;
   type Search_Type is new Integer;
end Ada.Directories;
