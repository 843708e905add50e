package Ada.Task_Identification is
   type Task_Id is private;
   Null_Task_Id : constant Task_Id;
   function "=" (Left, Right : Task_Id) return Boolean;
   function Image (T : Task_Id) return String;
   function Current_Task return Task_Id;
   function Environment_Task return Task_Id;
   procedure Abort_Task (T : Task_Id);
   function Is_Terminated (T : Task_Id) return Boolean;
   function Is_Callable (T : Task_Id) return Boolean;
   function Activation_Is_Complete (T : Task_Id) return Boolean;
private
   type Task_Id is new Integer;
   Null_Task_Id : constant Task_Id := 0;
end Ada.Task_Identification;

with Ada.Task_Identification; use Ada.Task_Identification;
generic
   type Attribute is private;
   Initial_Value : Attribute;
package Ada.Task_Attributes is
   type Attribute_Handle is access all Attribute;
   function Value (T : Task_Id := Current_Task) return Attribute;
   function Reference (T : Task_Id := Current_Task) return Attribute_Handle;
   procedure Set_Value (Val : Attribute; T : Task_Id := Current_Task);
   procedure Reinitialize (T : Task_Id := Current_Task);
end Ada.Task_Attributes;

with Ada.Exceptions, Ada.Task_Identification; use Ada.Task_Identification;
package Ada.Task_Termination is
   type Cause_Of_Termination is (Normal, Abnormal, Unhandled_Exception);
   type Termination_Handler is access protected procedure
     (Cause : Cause_Of_Termination; T : Task_Id; X : Exceptions.Exception_Occurrence);
   procedure Set_Dependents_Fallback_Handler (Handler : Termination_Handler);
   function Current_Task_Fallback_Handler return Termination_Handler;
   procedure Set_Specific_Handler (T : Task_Id; Handler : Termination_Handler);
   function Specific_Handler (T : Task_Id) return Termination_Handler;
end Ada.Task_Termination;

with System, Ada.Task_Identification; use Ada.Task_Identification;
package Ada.Dynamic_Priorities is
   procedure Set_Priority (Priority : System.Any_Priority; T : Task_Id := Current_Task);
   function Get_Priority (T : Task_Id := Current_Task) return System.Any_Priority;
end Ada.Dynamic_Priorities;

package Ada.Dispatching is
   procedure Yield;
   Dispatching_Policy_Error : exception;
end Ada.Dispatching;

with Ada.Task_Identification; use Ada.Task_Identification;
package Ada.Asynchronous_Task_Control is
   procedure Hold (T : Task_Id);
   procedure Continue (T : Task_Id);
   function Is_Held (T : Task_Id) return Boolean;
end Ada.Asynchronous_Task_Control;

package Ada.Synchronous_Task_Control is
   type Suspension_Object is limited private;
   procedure Set_True (S : in out Suspension_Object);
   procedure Set_False (S : in out Suspension_Object);
   function Current_State (S : Suspension_Object) return Boolean;
   procedure Suspend_Until_True (S : in out Suspension_Object);
private
   type Suspension_Object is limited record State : Boolean; end record;
end Ada.Synchronous_Task_Control;

package Ada.Synchronous_Barriers is
   subtype Barrier_Limit is Positive;
   type Synchronous_Barrier (Release_Threshold : Barrier_Limit) is limited private;
   procedure Wait_For_Release (The_Barrier : in out Synchronous_Barrier; Notified : out Boolean);
private
   type Synchronous_Barrier (Release_Threshold : Barrier_Limit) is limited record
      State : Integer;
   end record;
end Ada.Synchronous_Barriers;

with System.Multiprocessors;
package Ada.Interrupts is
   type Interrupt_ID is range 0 .. 63;
   type Parameterless_Handler is access protected procedure;
   function Is_Reserved (Interrupt : Interrupt_ID) return Boolean;
   function Is_Attached (Interrupt : Interrupt_ID) return Boolean;
   function Current_Handler (Interrupt : Interrupt_ID) return Parameterless_Handler;
   procedure Attach_Handler (New_Handler : Parameterless_Handler; Interrupt : Interrupt_ID);
   procedure Exchange_Handler
     (Old_Handler : out Parameterless_Handler; New_Handler : Parameterless_Handler;
      Interrupt : Interrupt_ID);
   procedure Detach_Handler (Interrupt : Interrupt_ID);
   function Reference (Interrupt : Interrupt_ID) return System.Address;
   function Get_CPU (Interrupt : Interrupt_ID) return System.Multiprocessors.CPU_Range;
end Ada.Interrupts;

package Ada.Interrupts.Names is
   SIGHUP : constant Interrupt_ID := 1;
   SIGINT : constant Interrupt_ID := 2;
   SIGQUIT : constant Interrupt_ID := 3;
   SIGUSR1 : constant Interrupt_ID := 10;
   SIGUSR2 : constant Interrupt_ID := 12;
   SIGPIPE : constant Interrupt_ID := 13;
   SIGALRM : constant Interrupt_ID := 14;
   SIGTERM : constant Interrupt_ID := 15;
   SIGCHLD : constant Interrupt_ID := 17;
end Ada.Interrupts.Names;
