--  A library that runs its client's code.
package Notifier is
   type Callback is access procedure;
   procedure Notify (Action : Callback);
end Notifier;

package body Notifier is
   procedure Notify (Action : Callback) is
   begin
      Action.all;
   end Notify;
end Notifier;
