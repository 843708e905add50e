package Ada.Strings is
   Space : constant Character := ' ';
   Wide_Space : constant Wide_Character := ' ';
   Wide_Wide_Space : constant Wide_Wide_Character := ' ';
   Length_Error, Pattern_Error, Index_Error, Translation_Error : exception;
   type Alignment is (Left, Right, Center);
   type Truncation is (Left, Right, Error);
   type Membership is (Inside, Outside);
   type Direction is (Forward, Backward);
   type Trim_End is (Left, Right, Both);
end Ada.Strings;

package Ada.Strings.Maps is
   type Character_Set is private;
   Null_Set : constant Character_Set;
   type Character_Range is record Low, High : Character; end record;
   type Character_Ranges is array (Positive range <>) of Character_Range;
   subtype Character_Sequence is String;
   function To_Set (Ranges : Character_Ranges) return Character_Set;
   function To_Set (Span : Character_Range) return Character_Set;
   function To_Set (Sequence : Character_Sequence) return Character_Set;
   function To_Set (Singleton : Character) return Character_Set;
   function To_Ranges (Set : Character_Set) return Character_Ranges;
   function To_Sequence (Set : Character_Set) return Character_Sequence;
   function "=" (Left, Right : Character_Set) return Boolean;
   function "<=" (Left, Right : Character_Set) return Boolean;
   function "not" (Right : Character_Set) return Character_Set;
   function "and" (Left, Right : Character_Set) return Character_Set;
   function "or" (Left, Right : Character_Set) return Character_Set;
   function "xor" (Left, Right : Character_Set) return Character_Set;
   function "-" (Left, Right : Character_Set) return Character_Set;
   function Is_In (Element : Character; Set : Character_Set) return Boolean;
   function Is_Subset (Elements, Set : Character_Set) return Boolean;
   type Character_Mapping is private;
   Identity : constant Character_Mapping;
   type Character_Mapping_Function is access function (From : Character) return Character;
   function Value (Map : Character_Mapping; Element : Character) return Character;
   function To_Mapping (From, To : Character_Sequence) return Character_Mapping;
   function To_Domain (Map : Character_Mapping) return Character_Sequence;
   function To_Range (Map : Character_Mapping) return Character_Sequence;
private
   type Character_Set is new Integer;
   Null_Set : constant Character_Set := 0;
   type Character_Mapping is new Integer;
   Identity : constant Character_Mapping := 0;
end Ada.Strings.Maps;

package Ada.Strings.Maps.Constants is
   Control_Set, Graphic_Set, Letter_Set, Lower_Set, Upper_Set, Basic_Set, Decimal_Digit_Set,
   Hexadecimal_Digit_Set, Alphanumeric_Set, Special_Set, ISO_646_Set : constant Character_Set
     with Import;
   Lower_Case_Map, Upper_Case_Map, Basic_Map : constant Character_Mapping with Import;
end Ada.Strings.Maps.Constants;

with Ada.Strings.Maps;
package Ada.Strings.Fixed is
   procedure Move
     (Source : String; Target : out String; Drop : Truncation := Error; Justify : Alignment := Left;
      Pad : Character := Space);
   function Index
     (Source : String; Pattern : String; Going : Direction := Forward;
      Mapping : Maps.Character_Mapping := Maps.Identity) return Natural;
   function Index
     (Source : String; Pattern : String; From : Positive; Going : Direction := Forward;
      Mapping : Maps.Character_Mapping := Maps.Identity) return Natural;
   function Count
     (Source : String; Pattern : String; Mapping : Maps.Character_Mapping := Maps.Identity)
      return Natural;
   function Index
     (Source : String; Pattern : String; Going : Direction := Forward;
      Mapping : Maps.Character_Mapping_Function) return Natural;
   function Index
     (Source : String; Pattern : String; From : Positive; Going : Direction := Forward;
      Mapping : Maps.Character_Mapping_Function) return Natural;
   function Count
     (Source : String; Pattern : String; Mapping : Maps.Character_Mapping_Function) return Natural;
   function Index
     (Source : String; Set : Maps.Character_Set; Test : Membership := Inside;
      Going : Direction := Forward) return Natural;
   function Index_Non_Blank (Source : String; Going : Direction := Forward) return Natural;
   procedure Find_Token
     (Source : String; Set : Maps.Character_Set; Test : Membership; First : out Positive;
      Last : out Natural);
   function Index
     (Source : String; Set : Maps.Character_Set; From : Positive; Test : Membership := Inside;
      Going : Direction := Forward) return Natural;
   function Index_Non_Blank
     (Source : String; From : Positive; Going : Direction := Forward) return Natural;
   procedure Find_Token
     (Source : String; Set : Maps.Character_Set; From : Positive; Test : Membership;
      First : out Positive; Last : out Natural);
   function Count (Source : String; Set : Maps.Character_Set) return Natural;
   function Translate (Source : String; Mapping : Maps.Character_Mapping) return String;
   procedure Translate (Source : in out String; Mapping : Maps.Character_Mapping);
   function Translate (Source : String; Mapping : Maps.Character_Mapping_Function) return String;
   procedure Translate (Source : in out String; Mapping : Maps.Character_Mapping_Function);
   function Replace_Slice
     (Source : String; Low : Positive; High : Natural; By : String) return String;
   procedure Replace_Slice
     (Source : in out String; Low : Positive; High : Natural; By : String;
      Drop : Truncation := Error; Justify : Alignment := Left; Pad : Character := Space);
   function Insert (Source : String; Before : Positive; New_Item : String) return String;
   procedure Insert
     (Source : in out String; Before : Positive; New_Item : String; Drop : Truncation := Error);
   function Overwrite (Source : String; Position : Positive; New_Item : String) return String;
   procedure Overwrite
     (Source : in out String; Position : Positive; New_Item : String; Drop : Truncation := Right);
   function Delete (Source : String; From : Positive; Through : Natural) return String;
   procedure Delete
     (Source : in out String; From : Positive; Through : Natural; Justify : Alignment := Left;
      Pad : Character := Space);
   function Trim (Source : String; Side : Trim_End) return String;
   procedure Trim
     (Source : in out String; Side : Trim_End; Justify : Alignment := Left;
      Pad : Character := Space);
   function Trim (Source : String; Left, Right : Maps.Character_Set) return String;
   procedure Trim
     (Source : in out String; Left, Right : Maps.Character_Set; Justify : Alignment := Strings.Left;
      Pad : Character := Space);
   function Head (Source : String; Count : Natural; Pad : Character := Space) return String;
   procedure Head
     (Source : in out String; Count : Natural; Justify : Alignment := Left;
      Pad : Character := Space);
   function Tail (Source : String; Count : Natural; Pad : Character := Space) return String;
   procedure Tail
     (Source : in out String; Count : Natural; Justify : Alignment := Left;
      Pad : Character := Space);
   function "*" (Left : Natural; Right : Character) return String;
   function "*" (Left : Natural; Right : String) return String;
end Ada.Strings.Fixed;

with Ada.Strings.Maps;
package Ada.Strings.Unbounded is
   type Unbounded_String is private;
   Null_Unbounded_String : constant Unbounded_String;
   function Length (Source : Unbounded_String) return Natural;
   function To_Unbounded_String (Source : String) return Unbounded_String;
   function To_String (Source : Unbounded_String) return String;
   procedure Set_Unbounded_String (Target : out Unbounded_String; Source : String);
   function To_Unbounded_String (Length : Natural) return Unbounded_String;
   procedure Append (Source : in out Unbounded_String; New_Item : Unbounded_String);
   procedure Append (Source : in out Unbounded_String; New_Item : String);
   procedure Append (Source : in out Unbounded_String; New_Item : Character);
   function "&" (Left, Right : Unbounded_String) return Unbounded_String;
   function "&" (Left : Unbounded_String; Right : String) return Unbounded_String;
   function "&" (Left : String; Right : Unbounded_String) return Unbounded_String;
   function "&" (Left : Unbounded_String; Right : Character) return Unbounded_String;
   function "&" (Left : Character; Right : Unbounded_String) return Unbounded_String;
   function "=" (Left, Right : Unbounded_String) return Boolean;
   function "=" (Left : Unbounded_String; Right : String) return Boolean;
   function "=" (Left : String; Right : Unbounded_String) return Boolean;
   function "<" (Left, Right : Unbounded_String) return Boolean;
   function "<" (Left : Unbounded_String; Right : String) return Boolean;
   function "<" (Left : String; Right : Unbounded_String) return Boolean;
   function "<=" (Left, Right : Unbounded_String) return Boolean;
   function "<=" (Left : Unbounded_String; Right : String) return Boolean;
   function "<=" (Left : String; Right : Unbounded_String) return Boolean;
   function ">" (Left, Right : Unbounded_String) return Boolean;
   function ">" (Left : Unbounded_String; Right : String) return Boolean;
   function ">" (Left : String; Right : Unbounded_String) return Boolean;
   function ">=" (Left, Right : Unbounded_String) return Boolean;
   function ">=" (Left : Unbounded_String; Right : String) return Boolean;
   function ">=" (Left : String; Right : Unbounded_String) return Boolean;
   function Element (Source : Unbounded_String; Index : Positive) return Character;
   procedure Replace_Element (Source : in out Unbounded_String; Index : Positive; By : Character);
   function Slice (Source : Unbounded_String; Low : Positive; High : Natural) return String;
   function Unbounded_Slice
     (Source : Unbounded_String; Low : Positive; High : Natural) return Unbounded_String;
   procedure Unbounded_Slice
     (Source : Unbounded_String; Target : out Unbounded_String; Low : Positive; High : Natural);
   function Index
     (Source : Unbounded_String; Pattern : String; Going : Direction := Forward;
      Mapping : Maps.Character_Mapping := Maps.Identity) return Natural;
   function Index
     (Source : Unbounded_String; Pattern : String; From : Positive; Going : Direction := Forward;
      Mapping : Maps.Character_Mapping := Maps.Identity) return Natural;
   function Count
     (Source : Unbounded_String; Pattern : String;
      Mapping : Maps.Character_Mapping := Maps.Identity) return Natural;
   function Index
     (Source : Unbounded_String; Pattern : String; Going : Direction := Forward;
      Mapping : Maps.Character_Mapping_Function) return Natural;
   function Index
     (Source : Unbounded_String; Pattern : String; From : Positive; Going : Direction := Forward;
      Mapping : Maps.Character_Mapping_Function) return Natural;
   function Count
     (Source : Unbounded_String; Pattern : String; Mapping : Maps.Character_Mapping_Function)
      return Natural;
   function Index
     (Source : Unbounded_String; Set : Maps.Character_Set; Test : Membership := Inside;
      Going : Direction := Forward) return Natural;
   function Index_Non_Blank
     (Source : Unbounded_String; Going : Direction := Forward) return Natural;
   procedure Find_Token
     (Source : Unbounded_String; Set : Maps.Character_Set; Test : Membership; First : out Positive;
      Last : out Natural);
   function Index
     (Source : Unbounded_String; Set : Maps.Character_Set; From : Positive;
      Test : Membership := Inside; Going : Direction := Forward) return Natural;
   function Index_Non_Blank
     (Source : Unbounded_String; From : Positive; Going : Direction := Forward) return Natural;
   procedure Find_Token
     (Source : Unbounded_String; Set : Maps.Character_Set; From : Positive; Test : Membership;
      First : out Positive; Last : out Natural);
   function Count (Source : Unbounded_String; Set : Maps.Character_Set) return Natural;
   function Translate
     (Source : Unbounded_String; Mapping : Maps.Character_Mapping) return Unbounded_String;
   procedure Translate (Source : in out Unbounded_String; Mapping : Maps.Character_Mapping);
   function Translate
     (Source : Unbounded_String; Mapping : Maps.Character_Mapping_Function) return Unbounded_String;
   procedure Translate
     (Source : in out Unbounded_String; Mapping : Maps.Character_Mapping_Function);
   function Replace_Slice
     (Source : Unbounded_String; Low : Positive; High : Natural; By : String)
      return Unbounded_String;
   procedure Replace_Slice
     (Source : in out Unbounded_String; Low : Positive; High : Natural; By : String);
   function Insert
     (Source : Unbounded_String; Before : Positive; New_Item : String) return Unbounded_String;
   procedure Insert (Source : in out Unbounded_String; Before : Positive; New_Item : String);
   function Overwrite
     (Source : Unbounded_String; Position : Positive; New_Item : String) return Unbounded_String;
   procedure Overwrite (Source : in out Unbounded_String; Position : Positive; New_Item : String);
   function Delete
     (Source : Unbounded_String; From : Positive; Through : Natural) return Unbounded_String;
   procedure Delete (Source : in out Unbounded_String; From : Positive; Through : Natural);
   function Trim (Source : Unbounded_String; Side : Trim_End) return Unbounded_String;
   procedure Trim (Source : in out Unbounded_String; Side : Trim_End);
   function Trim
     (Source : Unbounded_String; Left, Right : Maps.Character_Set) return Unbounded_String;
   procedure Trim (Source : in out Unbounded_String; Left, Right : Maps.Character_Set);
   function Head
     (Source : Unbounded_String; Count : Natural; Pad : Character := Space) return Unbounded_String;
   procedure Head (Source : in out Unbounded_String; Count : Natural; Pad : Character := Space);
   function Tail
     (Source : Unbounded_String; Count : Natural; Pad : Character := Space) return Unbounded_String;
   procedure Tail (Source : in out Unbounded_String; Count : Natural; Pad : Character := Space);
   function "*" (Left : Natural; Right : Character) return Unbounded_String;
   function "*" (Left : Natural; Right : String) return Unbounded_String;
   function "*" (Left : Natural; Right : Unbounded_String) return Unbounded_String;
   type String_Access is access all String;
   procedure Free (X : in out String_Access);
private
   type Unbounded_String is record State : Integer; end record;
   Null_Unbounded_String : constant Unbounded_String := (State => 0);
end Ada.Strings.Unbounded;

with Ada.Strings.Maps;
package Ada.Strings.Bounded is
   generic
      Max : Positive;
   package Generic_Bounded_Length is
      Max_Length : constant Positive := Max;
      subtype Length_Range is Natural range 0 .. Max_Length;
      type Bounded_String is private;
      Null_Bounded_String : constant Bounded_String;
      function Length (Source : Bounded_String) return Length_Range;
      function To_Bounded_String
        (Source : String; Drop : Truncation := Error) return Bounded_String;
      function To_String (Source : Bounded_String) return String;
      procedure Set_Bounded_String
        (Target : out Bounded_String; Source : String; Drop : Truncation := Error);
      procedure Append
        (Source : in out Bounded_String; New_Item : Bounded_String; Drop : Truncation := Error);
      procedure Append
        (Source : in out Bounded_String; New_Item : String; Drop : Truncation := Error);
      procedure Append
        (Source : in out Bounded_String; New_Item : Character; Drop : Truncation := Error);
      function "&" (Left, Right : Bounded_String) return Bounded_String;
      function "&" (Left : Bounded_String; Right : String) return Bounded_String;
      function "&" (Left : String; Right : Bounded_String) return Bounded_String;
      function "&" (Left : Bounded_String; Right : Character) return Bounded_String;
      function "&" (Left : Character; Right : Bounded_String) return Bounded_String;
      function Append
        (Left, Right : Bounded_String; Drop : Truncation := Error) return Bounded_String;
      function Append
        (Left : Bounded_String; Right : String; Drop : Truncation := Error) return Bounded_String;
      function Append
        (Left : String; Right : Bounded_String; Drop : Truncation := Error) return Bounded_String;
      function Append
        (Left : Bounded_String; Right : Character; Drop : Truncation := Error)
         return Bounded_String;
      function Append
        (Left : Character; Right : Bounded_String; Drop : Truncation := Error)
         return Bounded_String;
      function Replicate
        (Count : Natural; Item : Character; Drop : Truncation := Error) return Bounded_String;
      function Replicate
        (Count : Natural; Item : String; Drop : Truncation := Error) return Bounded_String;
      function Replicate
        (Count : Natural; Item : Bounded_String; Drop : Truncation := Error) return Bounded_String;
      function "=" (Left, Right : Bounded_String) return Boolean;
      function "=" (Left : Bounded_String; Right : String) return Boolean;
      function "=" (Left : String; Right : Bounded_String) return Boolean;
      function "<" (Left, Right : Bounded_String) return Boolean;
      function "<" (Left : Bounded_String; Right : String) return Boolean;
      function "<" (Left : String; Right : Bounded_String) return Boolean;
      function "<=" (Left, Right : Bounded_String) return Boolean;
      function "<=" (Left : Bounded_String; Right : String) return Boolean;
      function "<=" (Left : String; Right : Bounded_String) return Boolean;
      function ">" (Left, Right : Bounded_String) return Boolean;
      function ">" (Left : Bounded_String; Right : String) return Boolean;
      function ">" (Left : String; Right : Bounded_String) return Boolean;
      function ">=" (Left, Right : Bounded_String) return Boolean;
      function ">=" (Left : Bounded_String; Right : String) return Boolean;
      function ">=" (Left : String; Right : Bounded_String) return Boolean;
      function Element (Source : Bounded_String; Index : Positive) return Character;
      procedure Replace_Element (Source : in out Bounded_String; Index : Positive; By : Character);
      function Slice (Source : Bounded_String; Low : Positive; High : Natural) return String;
      function Bounded_Slice
        (Source : Bounded_String; Low : Positive; High : Natural) return Bounded_String;
      procedure Bounded_Slice
        (Source : Bounded_String; Target : out Bounded_String; Low : Positive; High : Natural);
      function Index
        (Source : Bounded_String; Pattern : String; Going : Direction := Forward;
         Mapping : Maps.Character_Mapping := Maps.Identity) return Natural;
      function Index
        (Source : Bounded_String; Pattern : String; From : Positive; Going : Direction := Forward;
         Mapping : Maps.Character_Mapping := Maps.Identity) return Natural;
      function Count
        (Source : Bounded_String; Pattern : String;
         Mapping : Maps.Character_Mapping := Maps.Identity) return Natural;
      function Index
        (Source : Bounded_String; Pattern : String; Going : Direction := Forward;
         Mapping : Maps.Character_Mapping_Function) return Natural;
      function Index
        (Source : Bounded_String; Pattern : String; From : Positive; Going : Direction := Forward;
         Mapping : Maps.Character_Mapping_Function) return Natural;
      function Count
        (Source : Bounded_String; Pattern : String; Mapping : Maps.Character_Mapping_Function)
         return Natural;
      function Index
        (Source : Bounded_String; Set : Maps.Character_Set; Test : Membership := Inside;
         Going : Direction := Forward) return Natural;
      function Index_Non_Blank
        (Source : Bounded_String; Going : Direction := Forward) return Natural;
      procedure Find_Token
        (Source : Bounded_String; Set : Maps.Character_Set; Test : Membership; First : out Positive;
         Last : out Natural);
      function Index
        (Source : Bounded_String; Set : Maps.Character_Set; From : Positive;
         Test : Membership := Inside; Going : Direction := Forward) return Natural;
      function Index_Non_Blank
        (Source : Bounded_String; From : Positive; Going : Direction := Forward) return Natural;
      procedure Find_Token
        (Source : Bounded_String; Set : Maps.Character_Set; From : Positive; Test : Membership;
         First : out Positive; Last : out Natural);
      function Count (Source : Bounded_String; Set : Maps.Character_Set) return Natural;
      function Translate
        (Source : Bounded_String; Mapping : Maps.Character_Mapping) return Bounded_String;
      procedure Translate (Source : in out Bounded_String; Mapping : Maps.Character_Mapping);
      function Translate
        (Source : Bounded_String; Mapping : Maps.Character_Mapping_Function) return Bounded_String;
      procedure Translate
        (Source : in out Bounded_String; Mapping : Maps.Character_Mapping_Function);
      function Replace_Slice
        (Source : Bounded_String; Low : Positive; High : Natural; By : String;
         Drop : Truncation := Error) return Bounded_String;
      procedure Replace_Slice
        (Source : in out Bounded_String; Low : Positive; High : Natural; By : String;
         Drop : Truncation := Error);
      function Insert
        (Source : Bounded_String; Before : Positive; New_Item : String; Drop : Truncation := Error)
         return Bounded_String;
      procedure Insert
        (Source : in out Bounded_String; Before : Positive; New_Item : String;
         Drop : Truncation := Error);
      function Overwrite
        (Source : Bounded_String; Position : Positive; New_Item : String;
         Drop : Truncation := Error) return Bounded_String;
      procedure Overwrite
        (Source : in out Bounded_String; Position : Positive; New_Item : String;
         Drop : Truncation := Error);
      function Delete
        (Source : Bounded_String; From : Positive; Through : Natural) return Bounded_String;
      procedure Delete (Source : in out Bounded_String; From : Positive; Through : Natural);
      function Trim (Source : Bounded_String; Side : Trim_End) return Bounded_String;
      procedure Trim (Source : in out Bounded_String; Side : Trim_End);
      function Trim
        (Source : Bounded_String; Left, Right : Maps.Character_Set) return Bounded_String;
      procedure Trim (Source : in out Bounded_String; Left, Right : Maps.Character_Set);
      function Head
        (Source : Bounded_String; Count : Natural; Pad : Character := Space;
         Drop : Truncation := Error) return Bounded_String;
      procedure Head
        (Source : in out Bounded_String; Count : Natural; Pad : Character := Space;
         Drop : Truncation := Error);
      function Tail
        (Source : Bounded_String; Count : Natural; Pad : Character := Space;
         Drop : Truncation := Error) return Bounded_String;
      procedure Tail
        (Source : in out Bounded_String; Count : Natural; Pad : Character := Space;
         Drop : Truncation := Error);
      function "*" (Left : Natural; Right : Character) return Bounded_String;
      function "*" (Left : Natural; Right : String) return Bounded_String;
      function "*" (Left : Natural; Right : Bounded_String) return Bounded_String;
   private
      type Bounded_String is record State : Integer; end record;
      Null_Bounded_String : constant Bounded_String := (State => 0);
   end Generic_Bounded_Length;
end Ada.Strings.Bounded;

with Ada.Containers;
function Ada.Strings.Hash (Key : String) return Containers.Hash_Type;

with Ada.Containers;
function Ada.Strings.Hash_Case_Insensitive (Key : String) return Containers.Hash_Type;

with Ada.Containers;
function Ada.Strings.Unbounded.Hash (Key : Unbounded_String) return Containers.Hash_Type;

with Ada.Containers;
function Ada.Strings.Fixed.Hash (Key : String) return Containers.Hash_Type;

function Ada.Strings.Equal_Case_Insensitive (Left, Right : String) return Boolean;

function Ada.Strings.Less_Case_Insensitive (Left, Right : String) return Boolean;

with Ada.Strings.Unbounded;
package Ada.Text_IO.Unbounded_IO is
   procedure Put (File : File_Type; Item : Strings.Unbounded.Unbounded_String);
   procedure Put_Line (File : File_Type; Item : Strings.Unbounded.Unbounded_String);
   procedure Get_Line (File : File_Type; Item : out Strings.Unbounded.Unbounded_String);
   function Get_Line (File : File_Type) return Strings.Unbounded.Unbounded_String;
   procedure Put (Item : Strings.Unbounded.Unbounded_String);
   procedure Put_Line (Item : Strings.Unbounded.Unbounded_String);
   procedure Get_Line (Item : out Strings.Unbounded.Unbounded_String);
   function Get_Line return Strings.Unbounded.Unbounded_String;
end Ada.Text_IO.Unbounded_IO;
