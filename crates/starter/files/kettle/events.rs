        match event {
            panel::Event::Heat => {
                let target = ui.vars().target();
                println!("heating to {target}°C");
                ui.vars_mut().set_temp(target);
            }
            panel::Event::Ui(dotpanel::Notice::Edited(var)) => println!("edited {var:?}"),
            _ => {}
        }
