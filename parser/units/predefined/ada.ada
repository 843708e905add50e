package Ada with Pure is
end Ada;

generic
   type Source (<>) is limited private;
   type Target (<>) is limited private;
function Ada.Unchecked_Conversion (S : Source) return Target
  with Pure, Import, Convention => Intrinsic;

generic
   type Object (<>) is limited private;
   type Name is access Object;
procedure Ada.Unchecked_Deallocation (X : in out Name)
  with Preelaborate, Import, Convention => Intrinsic;

package Ada.Assertions is
   Assertion_Error : exception;
   procedure Assert (Check : Boolean);
   procedure Assert (Check : Boolean; Message : String);
end Ada.Assertions;

package Ada.Finalization is
   type Controlled is abstract tagged private;
   procedure Initialize (Object : in out Controlled) is null;
   procedure Adjust (Object : in out Controlled) is null;
   procedure Finalize (Object : in out Controlled) is null;
   type Limited_Controlled is abstract tagged limited private;
   procedure Initialize (Object : in out Limited_Controlled) is null;
   procedure Finalize (Object : in out Limited_Controlled) is null;
private
   type Controlled is abstract tagged null record;
   type Limited_Controlled is abstract tagged limited null record;
end Ada.Finalization;

package Ada.Tags is
   type Tag is private;
   No_Tag : constant Tag;
   type Tag_Array is array (Positive range <>) of Tag;
   Tag_Error : exception;
   function Expanded_Name (T : Tag) return String;
   function Wide_Expanded_Name (T : Tag) return Wide_String;
   function Wide_Wide_Expanded_Name (T : Tag) return Wide_Wide_String;
   function External_Tag (T : Tag) return String;
   function Internal_Tag (External : String) return Tag;
   function Descendant_Tag (External : String; Ancestor : Tag) return Tag;
   function Is_Descendant_At_Same_Level (Descendant, Ancestor : Tag) return Boolean;
   function Parent_Tag (T : Tag) return Tag;
   function Interface_Ancestor_Tags (T : Tag) return Tag_Array;
   function Is_Abstract (T : Tag) return Boolean;
private
   type Tag is new Integer;
   No_Tag : constant Tag := 0;
end Ada.Tags;

generic
   type T (<>) is abstract tagged limited private;
   type Parameters (<>) is limited private;
   with function Constructor (Params : not null access Parameters) return T is abstract;
function Ada.Tags.Generic_Dispatching_Constructor
  (The_Tag : Tag; Params : not null access Parameters) return T'Class
  with Import, Convention => Intrinsic;

package Ada.Exceptions is
   type Exception_Id is private;
   Null_Id : constant Exception_Id;
   type Exception_Occurrence is limited private;
   type Exception_Occurrence_Access is access all Exception_Occurrence;
   Null_Occurrence : constant Exception_Occurrence;
   function Exception_Name (Id : Exception_Id) return String;
   function Exception_Name (X : Exception_Occurrence) return String;
   function Wide_Exception_Name (Id : Exception_Id) return Wide_String;
   function Wide_Exception_Name (X : Exception_Occurrence) return Wide_String;
   function Wide_Wide_Exception_Name (Id : Exception_Id) return Wide_Wide_String;
   function Wide_Wide_Exception_Name (X : Exception_Occurrence) return Wide_Wide_String;
   function Exception_Identity (X : Exception_Occurrence) return Exception_Id;
   function Exception_Message (X : Exception_Occurrence) return String;
   function Exception_Information (X : Exception_Occurrence) return String;
   procedure Raise_Exception (E : Exception_Id; Message : String := "") with No_Return;
   procedure Reraise_Occurrence (X : Exception_Occurrence);
   procedure Save_Occurrence (Target : out Exception_Occurrence; Source : Exception_Occurrence);
   function Save_Occurrence (Source : Exception_Occurrence) return Exception_Occurrence_Access;
private
   type Exception_Id is new Integer;
   Null_Id : constant Exception_Id := 0;
   type Exception_Occurrence is new Integer;
   Null_Occurrence : constant Exception_Occurrence := 0;
end Ada.Exceptions;

generic
   type Cursor;
   with function Has_Element (Position : Cursor) return Boolean;
package Ada.Iterator_Interfaces is
   type Forward_Iterator is limited interface;
   function First (Object : Forward_Iterator) return Cursor is abstract;
   function Next (Object : Forward_Iterator; Position : Cursor) return Cursor is abstract;
   type Reversible_Iterator is limited interface and Forward_Iterator;
   function Last (Object : Reversible_Iterator) return Cursor is abstract;
   function Previous (Object : Reversible_Iterator; Position : Cursor) return Cursor is abstract;
end Ada.Iterator_Interfaces;

package Ada.Command_Line is
   function Argument_Count return Natural;
   function Argument (Number : Positive) return String;
   function Command_Name return String;
   type Exit_Status is new Integer;
   Success : constant Exit_Status := 0;
   Failure : constant Exit_Status := 1;
   procedure Set_Exit_Status (Code : Exit_Status);
end Ada.Command_Line;

package Ada.Environment_Variables is
   function Value (Name : String) return String;
   function Value (Name : String; Default : String) return String;
   function Exists (Name : String) return Boolean;
   procedure Set (Name : String; Value : String);
   procedure Clear (Name : String);
   procedure Clear;
   procedure Iterate (Process : not null access procedure (Name, Value : String));
end Ada.Environment_Variables;
